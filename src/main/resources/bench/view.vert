// Scene space to one view, or to the sun's shadow map.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 tint;
uniform mat4 toClip;
out vec3 atPosition, atNormal, atTint;
out vec2 atUv;

void main() {
  gl_Position = toClip * vec4(position, 1);
  atPosition = position;
  atNormal = normal;
  atUv = uv;
  atTint = mix(pow((tint.rgb + 0.055) / 1.055, vec3(2.4)), tint.rgb / 12.92,
               lessThanEqual(tint.rgb, vec3(0.04045)));
}
