// The scene in device memory. SceneBuffers and Bvh write these layouts.
#include "util/maths.cl"

// Eight children: for each axis their eight lower bounds, then their eight upper bounds.
// A child is a node's index, or the sign bit with a leaf's first triangle * 8 + count - 1.
// `order` lists the children front to back, a nibble each, for each octant of ray directions.
typedef struct {
  float16 bounds[3];
  int child[8];
  uint order[8];
} BvhNode;

typedef struct {
  float corner[3][3];
  int isCutOut;
  float oneSided;  // 1 or 0
} Triangle;

// What shading needs of a triangle, in four pieces of 16 bytes.
typedef struct {
  int normal[3], faceNormal;  // 10 bits an axis
  float uv[3][2];
  int material;
  float log2UvPerUnit;
  int colour[3], unused;
} TriangleAttributes;

#define WORDS_IN(type) ((int)sizeof(type) / 4)

DECLARE_MATERIAL_RECORD
DECLARE_LIGHT_RECORD
DECLARE_INTEGRATOR_PARAMS

// MaterialBuffers turns these on for the scenes and options that need them.
#ifndef HAS_RELIEF
#define HAS_RELIEF 0
#endif
#ifndef OFFLINE
#define OFFLINE 0
#endif

// Surfaces and materials come as words, since shading gathers them a lane at a time.
#define SCENE_PARAMETERS                                                                     \
  global const BvhNode *nodes, global const Triangle *triangles, global const int *surfaces, \
      global const int *materials, global const int *levels, global const int *texels,       \
      global const LightRecord *lights, global const IntegratorParams *integrator
#define SCENE \
  ((Scene){nodes, triangles, surfaces, materials, levels, texels, lights, integrator, 0, 0})

typedef struct {
  global const BvhNode* nodes;
  global const Triangle* triangles;
  global const int* surfaces;
  global const int* materials;
  global const int* levels;
  global const int* texels;
  global const LightRecord* lights;
  global const IntegratorParams* integrator;
  int lastBlocker;  // a leaf, or 0
  Vec* passing;     // if set, glass dims this and does not stop an any-hit ray
} Scene;

typedef struct {
  Vec origin, direction;
} Ray;

// `triangle` is -1 for a miss; u and v weigh its second and third corners.
typedef struct {
  lfloat t, u, v;
  lint triangle;
} Hit;

#define FAR_AWAY 1e18f
