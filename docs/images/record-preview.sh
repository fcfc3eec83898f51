#!/bin/sh
# Records preview.webp in real time. It needs xdotool, ffmpeg and an X desktop of 1400 x 1000 or more.
set -eu
images=$(dirname -- "$0")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# glide X Y DX DY: a second of the mouse, in 25 steps.
glide() {
  for step in $(seq 25); do echo mousemove $(($1 + $3 * step)) $(($2 + $4 * step)) sleep 0.04; done
}

"${FOVLIGHT:-$images/../../fovlight}" live garden --preview --log "$work/log.csv" &
until grep -qs refined "$work/log.csv"; do
  kill -0 $!
  sleep 1
done
xdotool search --name 'Fovlight preview' windowmove 0 0 windowfocus mousemove 400 300 sleep 2
{
  glide 400 300 0 0
  glide 400 300 16 8
  glide 800 500 1 0
  echo click --repeat 7 --delay 100 4
  glide 825 500 -3 -6
  glide 750 350 -1 -6
  echo click --repeat 7 --delay 100 5
  glide 725 200 -13 4
} | xdotool - &
ffmpeg -v error -f x11grab -framerate 15 -video_size 1158x864 -t 8.5 -i "$DISPLAY" \
  -c:v rawvideo "$work/screen.nut"
xdotool key Escape
wait
ffmpeg -v error -y -i "$work/screen.nut" -vf scale=772:-1 -c:v libwebp_anim -quality 60 -loop 0 \
  "$images/preview.webp"
