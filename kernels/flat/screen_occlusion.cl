// Screen-space ambient occlusion, with fewer samples outside the foveal window.
#include "flat/screen.cl"
#include "util/dither.cl"
#include "util/turns.cl"

// The occlusion radius, in eye distances. It shrinks for near surfaces, to bound its size on
// screen.
#define OCCLUSION_REACH 0.08f
// Occluders lower than this share of the radius are ignored, so that a mesh's facets cast none.
#define OCCLUSION_BIAS 0.02f
// Scales the sum so that a wall hides half of the ambient light beside it, although only some of
// the taps land on the wall.
#define OCCLUSION_GAIN 5.0f

// `pattern` has points of the unit disc, any first few of which are evenly spread. Each pixel turns
// it by its own angle, which trades bands for a grain that the periphery cannot resolve.
kernel void occlude(Screen screen, Shading shading, global int* planes, constant float2* pattern,
                    int foveal) {
  Layer layer = foveal ? &screen->fovea : &screen->periphery;
  float step = 1 / layer->perStepPx, slopeStep = step / screen->distancePx;
  float firstSlopeX = (layer->left + 0.5f * step - screen->eyeX) / screen->distancePx;
  float firstSlopeY = (layer->top + 0.5f * step - screen->eyeY) / screen->distancePx;
  float lastX = layer->width - 1, lastY = layer->height - 1;
  int words = layer->planeWords, stride = layer->stride;
  global const int* depths = planes + layer->first + PLANE_DEPTH * words;
  FOR_MY_ROW_PACKETS(layer->width, layer->height) {
    global int* at = planes + layer->first + row * stride + column;
    lfloat x = to_float(column + LANE_IDS), y = (float)row;
    lfloat depth = lmax(load_floats(at + PLANE_DEPTH * words), 1e-9f);
    Vec ambient = load_vec(at + PLANE_AMBIENT * words, words);
    Vec normal = load_vec(at + PLANE_NORMAL * words, words);
    Vec place = {(firstSlopeX + x * slopeStep) * depth, (firstSlopeY + y * slopeStep) * depth,
                 depth};
    lfloat fromGaze = pixels_from_gaze(screen, (float)layer->left + (x + 0.5f) * step,
                                       (float)layer->top + (y + 0.5f) * step);
    lfloat count = lerp(shading->window.occlusionSamples, FOVEAL_OCCLUSION,
                        window_weight(&shading->window, fromGaze));

    lfloat reach = OCCLUSION_REACH * lmin(2.0f * depth, 1.0f), radius = reach / (depth * slopeStep);
    lfloat turns = even_pattern(column + layer->left + LANE_IDS, row + layer->top);
    lfloat cosine = radius * cosine_of(turns), sine = radius * sine_of(turns);
    lfloat perReachSquared = 1.0f / squared(reach), lift = OCCLUSION_BIAS * reach, sum = 0.0f;
    float limit = reduce_max(vsum(ambient) > 0.0f ? count : 0.0f);
    for (int i = 0; i < limit; i++) {
      float2 offset = pattern[i];
      lfloat tapX = lrint(lclamp(x + cosine * offset.x - sine * offset.y, 0.0f, lastX));
      lfloat tapY = lrint(lclamp(y + sine * offset.x + cosine * offset.y, 0.0f, lastY));
      lfloat tapDepth = from_bits(gather(depths, to_int(tapY) * stride + to_int(tapX)));
      Vec to = vsub((Vec){(firstSlopeX + tapX * slopeStep) * tapDepth,
                          (firstSlopeY + tapY * slopeStep) * tapDepth, tapDepth},
                    place);
      // A horizon hides the squared sine of its elevation, of the light from its side.
      lfloat height = lmax(vdot(to, normal) - lift, 0.0f), lengthSquared = vdot(to, to);
      lfloat nearby = lclamp(2.0f - lengthSquared * perReachSquared, 0.0f, 1.0f);
      sum += squared(height) / (lengthSquared + 1e-20f) * nearby *
             lclamp(count - (float)i, 0.0f, 1.0f);
    }
    lfloat open = 1.0f / (1.0f + OCCLUSION_GAIN * sum / count);
    store_vec(clamp_light(vmad(load_vec(at, words), ambient, open)), at, words);
  }
}
