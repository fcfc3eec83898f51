// The scene in device memory. SceneBuffers writes it.
#include "util/maths.cl"

// Bvh declares the first of these, and TrianglePacker the others.
DECLARE_BVH_NODE
DECLARE_TRIANGLE
DECLARE_TRIANGLE_ATTRIBUTES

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
