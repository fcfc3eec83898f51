kernel void scale(global const int* in, int count, float2 line, global float* out) {
  int i = get_global_id(0);
  if (i < count) out[i] = in[i] * line.x + line.y + OFFSET;
}
