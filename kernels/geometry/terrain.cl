// Tessellates terrain tiles, each into its own slot of the scene's buffers. A tile's cells lie in
// Morton order under a full eight-wide BVH, numbered tier by tier from the slot's first node.
// It is built with one lane on every device.
#include "geometry/scene.cl"

DECLARE_TILE_RECORD

#define EMPTY 1e30f

#define TILE_PARAMETERS                                                                           \
  global const TileRecord *tiles, global const int *levels, int tileCount, global BvhNode *nodes, \
      int firstNode, global Triangle *triangles, global TriangleAttributes *surfaces,             \
      int firstTriangle

typedef struct {
  float position[3];
  int normal;
  float uv[2];
  int colour;
} Vertex;

typedef struct {
  TileRecord record;
  global BvhNode* nodes;
  int root, cells, tiers;
} Tile;

INLINE Tile tile_at(TileRecord record, int level, global BvhNode* nodes, int root) {
  return (Tile){record, nodes, root, level * level, max(1, (2 * lowest_bit(level) + 2) / 3)};
}

// `height` is 0 for the nodes whose children are cells.
INLINE int node_at(const Tile* tile, int height, int index) {
  return tile->root + ((1 << 3 * (tile->tiers - 1 - height)) - 1) / 7 + index;
}

// Sets all but the bounds of the children in use, and returns how many those are.
INLINE int begin_node(const Tile* tile, int height, global BvhNode* node) {
  // The three bits of a child's number step along the columns and the rows by turns.
  uint columnBits = height & 1 ? 0x22222222 : 0x55555555, rowBits = columnBits ^ 0x77777777;
  uint8 octants = (uint8)(1, 2, 4, 8, 16, 32, 64, 128);
  uint8 flips = ((octants & tile->record.againstColumns) != 0 ? (uint8)columnBits : (uint8)0) |
                ((octants & tile->record.againstRows) != 0 ? (uint8)rowBits : (uint8)0);
  *(global uint8*)node->order = flips ^ 0x76543210;
  *(global int8*)node->child = 0;
  for (int axis = 0; axis < 3; axis++) {
    node->bounds[axis] = (float16)((float8)EMPTY, (float8)-EMPTY);
  }
  return MIN(8, tile->cells >> 3 * height);
}

INLINE void set_bounds(global BvhNode* node, int child, int axis, float low, float high) {
  global float* bounds = (global float*)(node->bounds + axis) + child;
  bounds[0] = low;
  bounds[8] = high;
}

#define FOLD_4(op, four) op(op(four.x, four.y), op(four.z, four.w))

INLINE void join_children(const Tile* tile, int height, int index) {
  global BvhNode* node = tile->nodes + node_at(tile, height, index);
  int count = begin_node(tile, height, node);
  for (int child = 0; child < count; child++) {
    int below = node_at(tile, height - 1, 8 * index + child);
    node->child[child] = below;
    for (int axis = 0; axis < 3; axis++) {
      float16 bounds = tile->nodes[below].bounds[axis];
      float4 low = MIN(bounds.s0123, bounds.s4567), high = MAX(bounds.s89ab, bounds.scdef);
      set_bounds(node, child, axis, FOLD_4(MIN, low), FOLD_4(MAX, high));
    }
  }
}

INLINE int even_bits(int code) {
  code &= 0x5555;
  code = (code | code >> 1) & 0x3333;
  code = (code | code >> 2) & 0x0F0F;
  return (code | code >> 4) & 0xFF;
}

INLINE int nearest_multiple(int value, int step) { return (value + (step >> 1)) & -step; }

// A vertex on an edge moves to the nearest that both tiles have. So the two share each edge of a
// triangle bit for bit, and the triangles that are left over have no area.
INLINE int stitched(const TileRecord* tile, int4 edgeSteps, int x, int y) {
  int stepY = x == 0 ? edgeSteps.s0 : x == TILE_CELLS ? edgeSteps.s1 : 1;
  int stepX = y == 0 ? edgeSteps.s2 : y == TILE_CELLS ? edgeSteps.s3 : 1;
  return tile->firstVertex + nearest_multiple(y, stepY) * tile->vertexColumns +
         nearest_multiple(x, stepX);
}

INLINE Vec position_of(Vertex v) { return (Vec){v.position[0], v.position[1], v.position[2]}; }

// Rounds a number from -511 to 511 to ten signed bits.
INLINE int ten_bits(float x) { return (int)(x + 1024.5f) & 1023; }

// The counterpart of TrianglePacker.
INLINE void put_triangle(const TileRecord* tile, Vertex a, Vertex b, Vertex c,
                         global Triangle* triangle, global TriangleAttributes* surface) {
  Vec p = position_of(a), q = position_of(b), r = position_of(c);
  *triangle = (Triangle){.corner = {{p.x, p.y, p.z}, {q.x, q.y, q.z}, {r.x, r.y, r.z}},
                         .isCutOut = tile->isCutOut};
  q = vsub(q, p), r = vsub(r, p);
  Vec normal = {q.y * r.z - q.z * r.y, q.z * r.x - q.x * r.z, q.x * r.y - q.y * r.x};
  float size = lmax(vmax_abs(normal), FLT_MIN);
  normal = vscale(normal, 1.0f / size);
  float length = lsqrt(lmax(vdot(normal, normal), 1.0f));
  normal = vscale(normal, 511.0f / length);
  float uvArea =
      labs((b.uv[0] - a.uv[0]) * (c.uv[1] - a.uv[1]) - (b.uv[1] - a.uv[1]) * (c.uv[0] - a.uv[0]));
  *surface = (TriangleAttributes){
      .normal = {a.normal, b.normal, c.normal},
      .faceNormal = ten_bits(normal.x) | ten_bits(normal.y) << 10 | ten_bits(normal.z) << 20,
      .uv = {{a.uv[0], a.uv[1]}, {b.uv[0], b.uv[1]}, {c.uv[0], c.uv[1]}},
      .material = tile->material,
      .log2UvPerUnit = 0.5f * (fast_log2(uvArea) - fast_log2(size * length)),
      .colour = {a.colour, b.colour, c.colour}};
}

// A work-item makes a patch of up to 64 cells, and the two tiers of nodes above them.
kernel void tessellate(TILE_PARAMETERS, global const Vertex* vertices) {
  int index = get_global_id(0) / TILE_PATCHES, patch = get_global_id(0) % TILE_PATCHES;
  if (index >= tileCount) return;
  int level = levels[index], step = TILE_CELLS / level;
  if (64 * patch >= level * level) return;
  Tile tile = tile_at(tiles[index], level, nodes, firstNode + index * TILE_NODES);
  const TileRecord* record = &tile.record;
  int4 edgeSteps = TILE_CELLS / (int4)(levels[record->left], levels[record->right],
                                       levels[record->top], levels[record->bottom]);
  for (int group = 8 * patch; group < 8 * patch + 8 && 8 * group < tile.cells; group++) {
    global BvhNode* node = nodes + node_at(&tile, 0, group);
    int count = begin_node(&tile, 0, node);
    for (int child = 0; child < count; child++) {
      int cell = 8 * group + child, x = even_bits(cell) * step, y = even_bits(cell >> 1) * step;
      Vertex a = vertices[stitched(record, edgeSteps, x, y)];
      Vertex b = vertices[stitched(record, edgeSteps, x + step, y)];
      Vertex c = vertices[stitched(record, edgeSteps, x, y + step)];
      Vertex d = vertices[stitched(record, edgeSteps, x + step, y + step)];
      int first = firstTriangle + 2 * (index * TILE_CELLS * TILE_CELLS + cell);
      put_triangle(record, a, d, b, triangles + first, surfaces + first);
      put_triangle(record, a, c, d, triangles + first + 1, surfaces + first + 1);
      node->child[child] = INT_MIN | first << 3 | 1;
#pragma unroll
      for (int axis = 0; axis < 3; axis++) {
        float4 four = {a.position[axis], b.position[axis], c.position[axis], d.position[axis]};
        set_bounds(node, child, axis, FOLD_4(lmin, four) - record->padding,
                   FOLD_4(lmax, four) + record->padding);
      }
    }
  }
  if (tile.tiers > 1) join_children(&tile, 1, patch);
}

// A work-item makes the rest of a tile's tree.
kernel void join_patches(TILE_PARAMETERS) {
  int index = get_global_id(0);
  if (index >= tileCount) return;
  Tile tile = tile_at(tiles[index], levels[index], nodes, firstNode + index * TILE_NODES);
  for (int height = 2; height < tile.tiers; height++) {
    for (int node = 0; node << 3 * (height + 1) < tile.cells; node++) {
      join_children(&tile, height, node);
    }
  }
}
