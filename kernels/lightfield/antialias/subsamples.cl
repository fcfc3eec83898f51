// The central view at twice the pinholes' resolution: a subsample for each quarter of a cell.
//
// Subsample (u, v) belongs to pinhole (u / 2, v / 2). Its two words are those of a lattice sample,
// kept in two planes. A queued subsample is v << 16 | u.
#include "lightfield/lattice.cl"

// A pinhole's word of marks has these, each shifted left by the number of the quarter that it is
// for.
enum { MARK_MISSED = 1, MARK_GLOW = 1 << QUARTERS };

// The rays of the upper right quarter, in cells. The other quarters turn them by right angles. The
// first rays of a cell form a rotated grid, and all sixteen have a row and a column each.
constant float2 QUARTER_POINTS[QUARTERS] = {(float2)(5.5f, 1.5f) / 16, (float2)(2.5f, 7.5f) / 16,
                                            (float2)(0.5f, 3.5f) / 16, (float2)(6.5f, 4.5f) / 16};

typedef struct {
  lfloat x, y;
} Offset;

// From the cell's centre to ray `point` of a quarter; `right` and `up` are 0 or 1.
INLINE Offset quarter_offset(lint right, lint up, int point) {
  float2 p = QUARTER_POINTS[point];
  lint turned = right != up;
  return (Offset){(turned ? (lfloat)p.y : p.x) * to_float(2 * right - 1),
                  (turned ? (lfloat)p.x : p.y) * to_float(2 * up - 1)};
}

INLINE int fine_width(Frame frame) { return 2 * lattice_width(frame); }
INLINE int fine_height(Frame frame) { return 2 * lattice_height(frame); }

// Each plane has two spare rows before and after it, so that neighbours can be read at its edges.
INLINE int fine_plane(Frame frame, int word) {
  return (2 + word * (fine_height(frame) + 4)) * fine_width(frame);
}

// Where a patch's lower (0) or upper (1) quarters start in a plane.
INLINE int fine_start(Frame frame, Patch patch, int up) {
  return (2 * patch.top + up) * fine_width(frame) + 2 * patch.left;
}

// The left and right quarters of a patch.
typedef struct {
  Pair left, right;
} QuarterRow;

INLINE QuarterRow load_quarters(Frame frame, global const int* fine, int start) {
  Pair a = load_pair_rows(fine + fine_plane(frame, 0) + start, 2 * fine_width(frame));
  Pair b = load_pair_rows(fine + fine_plane(frame, 1) + start, 2 * fine_width(frame));
  return (QuarterRow){{a.a, b.a}, {a.b, b.b}};
}

INLINE void store_quarters(Frame frame, global int* fine, int start, Pair left, Pair right) {
  int stride = 2 * fine_width(frame);
  store_pair_rows((Pair){left.a, right.a}, fine + fine_plane(frame, 0) + start, stride);
  store_pair_rows((Pair){left.b, right.b}, fine + fine_plane(frame, 1) + start, stride);
}

INLINE Pair gather_fine(Frame frame, global const int* fine, lint at) {
  return (Pair){gather(fine + fine_plane(frame, 0), at), gather(fine + fine_plane(frame, 1), at)};
}
