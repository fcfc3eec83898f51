#include "lightfield/budget/bounds.cl"
#include "lightfield/budget/importance.cl"

kernel void retina(global const float* in, global float* out, int count) {
  int i = get_global_id(0);
  if (i >= count) return;
  out[2 * i] = retina_spacing_deg(in[2 * i], in[2 * i + 1]);
  out[2 * i + 1] = retina_bound(out[2 * i]) * (M_PI_F / 180);
}

kernel void weight(global const float* in, global float* out, int count) {
  int i = get_global_id(0);
  if (i >= count) return;
  out[i] = importance(in[6 * i], in[6 * i + 1], vload2(3 * i + 1, in), vload2(3 * i + 2, in));
}

kernel void optics(global const float* in, global float* out, int count) {
  int i = get_global_id(0);
  if (i >= count) return;
  out[3 * i] = lens_bound(0.006f, in[i]);
  out[3 * i + 1] = display_bound(401, 0.00163f, in[i]);
  out[3 * i + 2] = angular_bound(401, in[i], 0.006f, 0.00163f);
}
