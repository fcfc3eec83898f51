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
INLINE Pair load_pair_rows(global const int* from, int stride) { return (Pair){from[0], from[1]}; }
INLINE void store_rows(lint value, global int* to, int stride) { *to = value; }
INLINE void store_pair_rows(Pair value, global int* to, int stride) {
  vstore2((int2)(value.a, value.b), 0, to);
}
INLINE void store_quad_rows(Quad value, global int* to, int stride) {
  vstore4((int4)(value.a, value.b, value.c, value.d), 0, to);
}

#else

typedef int2 __attribute__((aligned(4))) Loose2;
typedef int4 __attribute__((aligned(4))) Loose4;
typedef int8 __attribute__((aligned(4))) Loose8;
typedef int16 __attribute__((aligned(4))) Loose16;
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
#define ROWS(get) (lint)(RUN4(get, 0))
#else
#define WHOLE(get) (lint)(RUN8(get, 0))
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

#if LANES == 8

// AVX2 shuffles cheaply only within each half of a register, so lanes i and i + 4 are loaded into
// the two halves.
typedef long __attribute__((aligned(4))) LooseLong;
#define LONG(i) AT(LooseLong, &WORD(i))

INLINE Pair unzip_halves(lint first, lint second) {
  int16 both = (int16)(first, second);
  return (Pair){both.s028a46ce, both.s139b57df};
}

INLINE Pair gather_pair(global const int* words, lint at) {
  Indices index;
  index.lanes = at;
  return unzip_halves(as_int8((long4)(LONG(0), LONG(1), LONG(4), LONG(5))),
                      as_int8((long4)(LONG(2), LONG(3), LONG(6), LONG(7))));
}

INLINE Quad gather_quad(global const int* words, lint at) {
  Indices index;
  index.lanes = at;
  Pair low = unzip_halves((lint)(FOUR(0), FOUR(4)), (lint)(FOUR(1), FOUR(5)));
  Pair high = unzip_halves((lint)(FOUR(2), FOUR(6)), (lint)(FOUR(3), FOUR(7)));
  Pair even = unzip_halves(low.a, high.a), odd = unzip_halves(low.b, high.b);
  return (Quad){even.a, odd.a, even.b, odd.b};
}

#else

INLINE Pair gather_pair(global const int* words, lint at) {
  Indices index;
  index.lanes = at;
  return unzip((lint)(RUN8(TWO, 0)), (lint)(RUN8(TWO, 8)));
}

INLINE Quad gather_quad(global const int* words, lint at) {
  Indices index;
  index.lanes = at;
  Pair low = unzip((lint)(RUN4(FOUR, 0)), (lint)(RUN4(FOUR, 4)));
  Pair high = unzip((lint)(RUN4(FOUR, 8)), (lint)(RUN4(FOUR, 12)));
  Pair even = unzip(low.a, high.a), odd = unzip(low.b, high.b);
  return (Quad){even.a, odd.a, even.b, odd.b};
}

#endif

// The *_rows functions lay the lanes out four to a row, `stride` words apart.
#define ROW_OF_FOUR(i) AT(Loose4, from + (i)*stride)
INLINE lint load_rows(global const int* from, int stride) { return ROWS(ROW_OF_FOUR); }

INLINE Pair load_pair_rows(global const int* from, int stride) {
#if LANES == 16
  return unzip((lint)(AT(Loose8, from), AT(Loose8, from + stride)),
               (lint)(AT(Loose8, from + 2 * stride), AT(Loose8, from + 3 * stride)));
#else
  return unzip(AT(Loose8, from), AT(Loose8, from + stride));
#endif
}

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

#define STORE_QUAD_ROW(i, four)  \
  AT(Loose16, to + (i)*stride) = \
      ((int16)(value.a.four, value.b.four, value.c.four, value.d.four)).s048c159d26ae37bf

INLINE void store_quad_rows(Quad value, global int* to, int stride) {
  STORE_QUAD_ROW(0, s0123);
  STORE_QUAD_ROW(1, s4567);
#if LANES == 16
  STORE_QUAD_ROW(2, s89ab);
  STORE_QUAD_ROW(3, scdef);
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
