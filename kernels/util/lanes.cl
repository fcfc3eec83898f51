// The lane types that every stage is written over, and all that differs between devices.
// LANES is 16 or 8 on a CPU, where a work-item carries that many rays, and 1 on a GPU.
// A mask is an `lint` from a comparison: combine it with &, | and !, and use it with ?: only.

#define INLINE static inline __attribute__((always_inline))
#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)

#if LANES == 1
#define WIDE(name) name
#define LANE_IDS 0
#elif LANES == 8
#define WIDE(name) JOIN(name, 8)
#define LANE_IDS ((int8)(0, 1, 2, 3, 4, 5, 6, 7))
#else
#define WIDE(name) JOIN(name, 16)
#define LANE_IDS ((int16)(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15))
#endif

typedef WIDE(float) lfloat;
typedef WIDE(int) lint;

#if LANES == 1
#define FIRST_LANE(x) (x)
#else
#define FIRST_LANE(x) (x).s0
#endif

#define ALL_LANES ((1u << LANES) - 1)
#define float_bits(x) WIDE(as_int)(x)
#define from_bits(x) WIDE(as_float)(x)

// Unlike fmin and fmax these need not look for NaN, so each is one instruction.
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

INLINE lfloat lmin(lfloat a, lfloat b) { return MIN(a, b); }
INLINE lfloat lmax(lfloat a, lfloat b) { return MAX(a, b); }
INLINE lfloat lclamp(lfloat x, lfloat low, lfloat high) { return lmin(lmax(x, low), high); }
INLINE lfloat labs(lfloat x) { return from_bits(float_bits(x) & 0x7FFFFFFF); }
INLINE lfloat to_float(lint x) { return WIDE(convert_float)(x); }
INLINE lint to_int(lfloat x) { return WIDE(convert_int)(x); }

// A CPU runtime's library splits some wide calls into narrow ones. Where the compiler offers the
// instruction itself, use it. FORCE_PORTABLE lets the tests run the other branch.
#if defined(__AVX512DQ__) && LANES == 16 && !defined(FORCE_PORTABLE)
INLINE uint lane_bits(lint mask) { return __builtin_ia32_cvtd2mask512(mask); }
INLINE lfloat lsqrt(lfloat x) { return __builtin_ia32_sqrtps512(x, 4); }
INLINE lfloat lrint(lfloat x) { return __builtin_ia32_rndscaleps_mask(x, 8, x, 0xFFFF, 4); }
INLINE lfloat lfloor(lfloat x) { return __builtin_ia32_rndscaleps_mask(x, 9, x, 0xFFFF, 4); }
#elif defined(__AVX2__) && LANES == 8 && !defined(FORCE_PORTABLE)
INLINE uint lane_bits(lint mask) { return __builtin_ia32_movmskps256(as_float8(mask)); }
INLINE lfloat lsqrt(lfloat x) { return __builtin_ia32_sqrtps256(x); }
INLINE lfloat lrint(lfloat x) { return __builtin_ia32_roundps256(x, 8); }
INLINE lfloat lfloor(lfloat x) { return __builtin_ia32_roundps256(x, 9); }
#else
#define PORTABLE_LANE_BITS
INLINE lfloat lsqrt(lfloat x) { return sqrt(x); }
INLINE lfloat lrint(lfloat x) { return rint(x); }
INLINE lfloat lfloor(lfloat x) { return floor(x); }
#endif

#define SUM(a, b) ((a) + (b))
#define OR(a, b) ((a) | (b))
#if LANES == 1
#define REDUCTION(name, type, op) \
  INLINE type name(type x) { return x; }
#else
#if LANES == 16
#define FOLD_TO_8(x, op) op(x.lo, x.hi)
#else
#define FOLD_TO_8(x, op) x
#endif
#define REDUCTION(name, type, op)          \
  INLINE type name(WIDE(type) x) {         \
    type##8 eight = FOLD_TO_8(x, op);      \
    type##4 four = op(eight.lo, eight.hi); \
    type##2 two = op(four.lo, four.hi);    \
    return op(two.x, two.y);               \
  }
#endif
REDUCTION(reduce_min, float, MIN)
REDUCTION(reduce_max, float, MAX)
REDUCTION(reduce_add, int, SUM)
REDUCTION(reduce_or, int, OR)

#ifdef PORTABLE_LANE_BITS
INLINE uint lane_bits(lint mask) { return reduce_add(mask ? (lint)1 << LANE_IDS : (lint)0); }
#endif

INLINE bool any_lane(lint mask) { return lane_bits(mask) != 0; }
INLINE lint lanes_of(uint bits) { return ((lint)bits & ((lint)1 << LANE_IDS)) != 0; }

INLINE int lowest_bit(uint bits) {
#if defined(__x86_64__) || defined(__aarch64__)
  return __builtin_ctz(bits);
#else
  return 31 - clz(bits & -bits);
#endif
}

// Bit r of the result is the verdict of the child named by nibble r of `order`.
INLINE uint ordered_bits(int8 verdicts, uint order) {
#if defined(__AVX2__) && !defined(FORCE_PORTABLE)
  int8 children = (int8)order >> (int8)(0, 4, 8, 12, 16, 20, 24, 28);
  return __builtin_ia32_movmskps256(__builtin_ia32_permvarsf256(as_float8(verdicts), children));
#else
  int8 eight = verdicts & (int8)(1, 2, 4, 8, 16, 32, 64, 128);
  int4 four = eight.lo | eight.hi;
  uint byChild = four.x | four.y | four.z | four.w, byRank = 0;
  for (int rank = 0; rank < 8; rank++) byRank |= (byChild >> (order >> 4 * rank & 7) & 1) << rank;
  return byRank;
#endif
}

// The share of `count` queued jobs that falls to this work-item: a run on a CPU, for its caches,
// and a stride on a GPU, so that neighbours read neighbouring words.
#if LANES == 1
#define FOR_MY_JOBS(job, count) \
  for (int job = get_global_id(0), jobCount = (count); job < jobCount; job += get_global_size(0))
#define IS_MY_LAST_JOB(job) (job + get_global_size(0) >= jobCount)
#else
#define FOR_MY_JOBS(job, count)                                              \
  for (int run = ((count) + get_global_size(0) - 1) / get_global_size(0),    \
           job = run * get_global_id(0), end = min(job + run, (int)(count)); \
       job < end; job++)
#define IS_MY_LAST_JOB(job) (job + 1 == end)
#endif
