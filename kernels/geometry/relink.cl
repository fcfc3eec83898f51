// Gives scattered words of the BVH's nodes new children, in place of one upload for each.
kernel void relink(global int* nodes, global const int* linkWords, global const int* roots,
                   int count) {
  int link = get_global_id(0);
  if (link < count) nodes[linkWords[link]] = roots[link];
}
