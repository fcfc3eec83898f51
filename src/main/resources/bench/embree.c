// Times Embree 3 on a display's full light field, with no shading. EmbreeJob writes the job to
// standard input. The output is the primary time, the time with shadows, and two counts of rays.
#include <embree3/rtcore.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef __SSE3__
#include <pmmintrin.h>
#endif

enum { SIDE = 4, LANES = SIDE * SIDE, MOST_PANELS = 64 };
enum { NO_LIGHT, SUN, POINT_LIGHT };
static const float SHADOW_START_MM = 0.05f;

// All lengths are display millimetres, turned and moved so that pinholes lie on the axes' lattice.
typedef struct {
  int threads, repeats, panel_count, mesh_count, light_kind;
  float light[3], eye[3], pitch, glass_thickness, glass_index;
} Job;

typedef struct {
  int width, height;
  float first_pixel[2], next_column[2], gap;
} Panel;

typedef struct {
  double ms;
  long hits, shadowed;
} Pass;

static Job job;
static Panel panels[MOST_PANELS];

static void fail(const char* cause) {
  fprintf(stderr, "%s\n", cause);
  exit(1);
}

static void on_embree_error(void* unused, enum RTCError code, const char* cause) { fail(cause); }

static void take(void* place, size_t size, size_t count) {
  if (fread(place, size, count, stdin) != count) fail("the job is cut short");
}

static RTCScene take_scene(RTCDevice device) {
  RTCScene scene = rtcNewScene(device);
  rtcSetSceneBuildQuality(scene, RTC_BUILD_QUALITY_HIGH);
  for (int m = 0; m < job.mesh_count; m++) {
    int vertices, triangles;
    take(&vertices, sizeof vertices, 1);
    take(&triangles, sizeof triangles, 1);
    if (triangles == 0 && vertices == 0) continue;
    RTCGeometry mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    take(rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, 12, vertices),
         12, vertices);
    take(rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 12, triangles),
         12, triangles);
    rtcCommitGeometry(mesh);
    rtcAttachGeometry(scene, mesh);
    rtcReleaseGeometry(mesh);
  }
  rtcCommitScene(scene);
  return scene;
}

// One over the depth of air in which a ray moves (x, y) sideways, from `height` to the panel.
static inline float per_depth(float x, float y, float height, float gap, int glass) {
  float inverse = 1 / (height + gap), square = job.glass_index * job.glass_index;
#pragma GCC unroll 3
  for (int pass = 0; pass < 3 * glass; pass++) {
    float slope_squared = (x * x + y * y) * inverse * inverse;
    float glass_as_air = job.glass_thickness / sqrtf(square + (square - 1) * slope_squared);
    inverse = 1 / (height + gap - job.glass_thickness + glass_as_air);
  }
  return inverse;
}

static inline __attribute__((always_inline)) void aim(Panel p, int left, int top, int glass,
                                                      int* valid, struct RTCRayHit16* packet) {
  float distance = job.eye[2], per_pitch = 1 / job.pitch;
#pragma omp simd
  for (int i = 0; i < LANES; i++) {
    int column = left + i % SIDE, row = top + i / SIDE;
    float x = p.first_pixel[0] + column * p.next_column[0] + row * p.next_column[1];
    float y = p.first_pixel[1] + column * p.next_column[1] - row * p.next_column[0];
    float to_barrier = distance * per_depth(x - job.eye[0], y - job.eye[1], distance, p.gap, glass);
    float hole_x = job.pitch * rintf((job.eye[0] + (x - job.eye[0]) * to_barrier) * per_pitch);
    float hole_y = job.pitch * rintf((job.eye[1] + (y - job.eye[1]) * to_barrier) * per_pitch);
    float to_slope = per_depth(x - hole_x, y - hole_y, 0, p.gap, glass);
    packet->ray.dir_x[i] = (x - hole_x) * to_slope;
    packet->ray.dir_y[i] = (y - hole_y) * to_slope;
    packet->ray.dir_z[i] = -1;
    packet->ray.org_x[i] = hole_x - distance * packet->ray.dir_x[i];
    packet->ray.org_y[i] = hole_y - distance * packet->ray.dir_y[i];
    packet->ray.org_z[i] = distance;
    packet->ray.tnear[i] = packet->ray.time[i] = 0;
    packet->ray.tfar[i] = INFINITY;
    packet->ray.mask[i] = ~0u;
    packet->ray.flags[i] = 0;
    packet->hit.geomID[i] = RTC_INVALID_GEOMETRY_ID;
    valid[i] = -((column < p.width) & (row < p.height));
  }
}

static inline __attribute__((always_inline)) void turn_to_light(const int* valid, int point,
                                                                struct RTCRay16* ray) {
#pragma omp simd
  for (int i = 0; i < LANES; i++) {
    float t = valid[i] ? ray->tfar[i] : 0;
    ray->org_x[i] += t * ray->dir_x[i];
    ray->org_y[i] += t * ray->dir_y[i];
    ray->org_z[i] += t * ray->dir_z[i];
    float x = job.light[0] - (point ? ray->org_x[i] : 0);
    float y = job.light[1] - (point ? ray->org_y[i] : 0);
    float z = job.light[2] - (point ? ray->org_z[i] : 0);
    ray->dir_x[i] = x;
    ray->dir_y[i] = y;
    ray->dir_z[i] = z;
    ray->tnear[i] = point ? SHADOW_START_MM / sqrtf(x * x + y * y + z * z) : SHADOW_START_MM;
    ray->tfar[i] = point ? 1 : INFINITY;
  }
}

static Pass trace_band(RTCScene scene, Panel panel, int top, int light_kind) {
  struct RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  int hits = 0, shadowed = 0;
  for (int left = 0; left < panel.width; left += SIDE) {
    _Alignas(64) int valid[LANES];
    struct RTCRayHit16 packet;
    // Constant arguments let the compiler vectorise each case alone.
    if (job.glass_thickness > 0) {
      aim(panel, left, top, 1, valid, &packet);
    } else {
      aim(panel, left, top, 0, valid, &packet);
    }
    rtcIntersect16(valid, scene, &context, &packet);
    int count = 0;
#pragma omp simd reduction(+ : count)
    for (int i = 0; i < LANES; i++) {
      valid[i] = -(packet.hit.geomID[i] != RTC_INVALID_GEOMETRY_ID);
      count -= valid[i];
    }
    hits += count;
    if (light_kind == NO_LIGHT || count == 0) continue;
    if (light_kind == POINT_LIGHT) {
      turn_to_light(valid, 1, &packet.ray);
    } else {
      turn_to_light(valid, 0, &packet.ray);
    }
    rtcOccluded16(valid, scene, &context, &packet.ray);
    for (int i = 0; i < LANES; i++) shadowed += packet.ray.tfar[i] < 0;
  }
  return (Pass){0, hits, shadowed};
}

static Pass trace_canvas(RTCScene scene, int light_kind) {
  long hits = 0, shadowed = 0;
  double start = omp_get_wtime();
#pragma omp parallel num_threads(job.threads) reduction(+ : hits, shadowed)
  {
#ifdef __SSE3__
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
    for (int p = 0; p < job.panel_count; p++) {
#pragma omp for schedule(dynamic) nowait
      for (int top = 0; top < panels[p].height; top += SIDE) {
        Pass band = trace_band(scene, panels[p], top, light_kind);
        hits += band.hits;
        shadowed += band.shadowed;
      }
    }
  }
  return (Pass){1000 * (omp_get_wtime() - start), hits, shadowed};
}

static Pass fastest(RTCScene scene, int light_kind) {
  Pass best = trace_canvas(scene, light_kind);
  for (int i = 1; i < job.repeats; i++) best.ms = fmin(best.ms, trace_canvas(scene, light_kind).ms);
  return best;
}

int main(void) {
  take(&job, sizeof job, 1);
  if (job.panel_count > MOST_PANELS) fail("too many panels");
  take(panels, sizeof(Panel), job.panel_count);
  RTCDevice device = rtcNewDevice(NULL);
  if (!device) fail("Embree does not support this processor");
  rtcSetDeviceErrorFunction(device, on_embree_error, NULL);
  RTCScene scene = take_scene(device);
  Pass primary = fastest(scene, NO_LIGHT), both = fastest(scene, job.light_kind);
  printf("%f %f %ld %ld\n", primary.ms, both.ms, both.hits, both.shadowed);
  return 0;
}
