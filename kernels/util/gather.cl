// Moving words between memory and lanes. Neighbouring words are fetched together and then
// transposed, which on a CPU is several times cheaper than one gather for each.
#include "util/lanes.cl"

typedef struct {
  lint a, b;
} Pair;

typedef struct {
  lint a, b, c, d;
} Quad;

#if LANES == 1

INLINE lint load_lanes(global const int* from) { return *from; }
INLINE void store_lanes(lint value, global int* to) { *to = value; }
INLINE void spill_lanes(lint value, int* to) { *to = value; }
INLINE lint unspill_lanes(const int* from) { return *from; }
INLINE lint gather(global const int* words, lint at) { return words[at]; }
INLINE Pair gather_pair(global const int* words, lint at) {
  return (Pair){words[at], words[at + 1]};
}
INLINE Quad gather_quad(global const int* words, lint at) {
  int4 q = vload4(0, words + at);
  return (Quad){q.x, q.y, q.z, q.w};
}
INLINE lint load_rows(global const int* from, int stride) { return *from; }
INLINE void store_rows(lint value, global int* to, int stride) { *to = value; }
INLINE void store_pair_rows(Pair value, global int* to, int stride) {
  vstore2((int2)(value.a, value.b), 0, to);
}

#else

typedef int2 __attribute__((aligned(4))) Loose2;
typedef int4 __attribute__((aligned(4))) Loose4;
typedef int8 __attribute__((aligned(4))) Loose8;
typedef lint __attribute__((aligned(4))) LooseLanes;
#define AT(type, address) (*(global type*)(address))

// Reading indices back from memory is cheaper than extracting them from a register.
typedef volatile union {
  lint lanes;
  uint lane[LANES];
} Indices;

INLINE lint load_lanes(global const int* from) { return AT(LooseLanes, from); }
INLINE void store_lanes(lint value, global int* to) { AT(LooseLanes, to) = value; }
INLINE void spill_lanes(lint value, int* to) { *(LooseLanes*)to = value; }
INLINE lint unspill_lanes(const int* from) { return *(const LooseLanes*)from; }

#define WORD(i) words[index.lane[i]]
#define TWO(i) AT(Loose2, &WORD(i))
#define FOUR(i) AT(Loose4, &WORD(i))
#define RUN2(get, i) get(i), get(i + 1)
#define RUN4(get, i) RUN2(get, i), RUN2(get, i + 2)
#define RUN8(get, i) RUN4(get, i), RUN4(get, i + 4)
#if LANES == 16
#define WHOLE(get) (lint)(RUN8(get, 0), RUN8(get, 8))
#define HALF(get, n) (lint)(RUN8(get, 8 * n))
#define QUARTER(get, n) (lint)(RUN4(get, 4 * n))
#define ROWS(get) (lint)(RUN4(get, 0))
#else
#define WHOLE(get) (lint)(RUN8(get, 0))
#define HALF(get, n) (lint)(RUN4(get, 4 * n))
#define QUARTER(get, n) (lint)(RUN2(get, 2 * n))
#define ROWS(get) (lint)(RUN2(get, 0))
#endif

INLINE Pair unzip(lint first, lint second) {
  return (Pair){(lint)(first.even, second.even), (lint)(first.odd, second.odd)};
}

INLINE lint gather(global const int* words, lint at) {
  Indices index;
  index.lanes = at;
  return WHOLE(WORD);
}

INLINE Pair gather_pair(global const int* words, lint at) {
  Indices index;
  index.lanes = at;
  return unzip(HALF(TWO, 0), HALF(TWO, 1));
}

INLINE Quad gather_quad(global const int* words, lint at) {
  Indices index;
  index.lanes = at;
  Pair low = unzip(QUARTER(FOUR, 0), QUARTER(FOUR, 1));
  Pair high = unzip(QUARTER(FOUR, 2), QUARTER(FOUR, 3));
  Pair even = unzip(low.a, high.a), odd = unzip(low.b, high.b);
  return (Quad){even.a, odd.a, even.b, odd.b};
}

// The *_rows functions lay the lanes out four to a row, `stride` words apart.
#define ROW_OF_FOUR(i) AT(Loose4, from + (i)*stride)
INLINE lint load_rows(global const int* from, int stride) { return ROWS(ROW_OF_FOUR); }

INLINE void store_rows(lint value, global int* to, int stride) {
  AT(Loose4, to) = value.s0123;
  AT(Loose4, to + stride) = value.s4567;
#if LANES == 16
  AT(Loose4, to + 2 * stride) = value.s89ab;
  AT(Loose4, to + 3 * stride) = value.scdef;
#endif
}

INLINE int8 zip(int4 a, int4 b) { return (int8)(a.x, b.x, a.y, b.y, a.z, b.z, a.w, b.w); }

INLINE void store_pair_rows(Pair value, global int* to, int stride) {
  AT(Loose8, to) = zip(value.a.s0123, value.b.s0123);
  AT(Loose8, to + stride) = zip(value.a.s4567, value.b.s4567);
#if LANES == 16
  AT(Loose8, to + 2 * stride) = zip(value.a.s89ab, value.b.s89ab);
  AT(Loose8, to + 3 * stride) = zip(value.a.scdef, value.b.scdef);
#endif
}

#endif

// Asks a CPU's cache for the lines on both sides of each lane's word.
INLINE void fetch_around(global const int* words, lint at) {
#if LANES > 1 && (defined(__x86_64__) || defined(__aarch64__)) && !defined(FORCE_PORTABLE)
  Indices index;
  index.lanes = at;
  for (int i = 0; i < LANES; i++) {
    __builtin_prefetch((const void*)(size_t)(&WORD(i) - 24));
    __builtin_prefetch((const void*)(size_t)(&WORD(i) + 24));
  }
#endif
}

INLINE lfloat load_floats(global const int* from) { return from_bits(load_lanes(from)); }

// Lane i of the result is lane `from[i]` of x.
INLINE lfloat permuted(lfloat x, lint from) {
#if LANES == 1
  return x;
#elif defined(PORTABLE_LANE_BITS)
  return shuffle(x, WIDE(as_uint)(from));
#elif LANES == 16
  return __builtin_ia32_permvarsf512(x, from);
#else
  return __builtin_ia32_permvarsf256(x, from);
#endif
}

// The sums of neighbouring values along two packets.
INLINE lfloat pair_sums(lfloat first, lfloat second) {
#if LANES == 1
  return first + second;
#else
  return (lfloat)(first.even + first.odd, second.even + second.odd);
#endif
}

// Writes the lanes whose bit is set.
INLINE void scatter(lint value, global int* words, lint at, uint bits) {
  int values[LANES], places[LANES];
  spill_lanes(value, values);
  spill_lanes(at, places);
  for (; bits; bits &= bits - 1) words[places[lowest_bit(bits)]] = values[lowest_bit(bits)];
}

// Packs the lanes whose bit is set. There must be room for all lanes.
INLINE void spill_some(lint value, int* to, uint bits) {
#if LANES == 16 && !defined(PORTABLE_LANE_BITS)
  spill_lanes(__builtin_ia32_compresssi512_mask(value, value, bits), to);
#elif LANES == 8 && !defined(PORTABLE_LANE_BITS) && defined(__BMI2__)
  // The numbers of those lanes, four bits each.
  uint order = __builtin_ia32_pext_si(0x76543210, __builtin_ia32_pdep_si(bits, 0x11111111) * 15);
  spill_lanes(float_bits(permuted(from_bits(value), (lint)order >> 4 * LANE_IDS)), to);
#else
  int values[LANES];
  spill_lanes(value, values);
  for (; bits; bits &= bits - 1) *to++ = values[lowest_bit(bits)];
#endif
}

INLINE void store_some(lint value, global int* to, uint bits) {
  if (bits == ALL_LANES) {
    store_lanes(value, to);
  } else {
    scatter(value, to, LANE_IDS, bits);
  }
}
