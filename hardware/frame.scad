// The frame of a Fovlight display, in millimetres. From the back: a tray that holds the panels,
// a spacer that sets the gap, the mask on a clear sheet, and a bezel that clamps them.
//   openscad -D 'part="spacer"' -o spacer.stl frame.scad

include <sizes.scad>

// spacer-outline is flat, for a laser cutter (-o spacer.dxf).
part = "assembly"; // [assembly, tray, spacer, spacer-outline, bezel]

/* [Measure these on your parts] */
panel_thickness = 2;
// How far a panel's body reaches beyond its pixels: left, bottom, right, top.
panel_border = [1, 6, 1, 2];
// From a panel's face down to its pixels.
pixel_depth = min(glass, panel_thickness);
cable_slot = [30, 4];
// The mask and the clear sheet that keeps it flat, together.
sheet_thickness = 2.2;

/* [Frame] */
clearance = 0.2;
// Room to turn and slide the mask before the bezel is tightened.
mask_play = 1;
wall = 10;
floor_thickness = 4;
lip = 2;
screw_diameter = 3.4;
screw_spacing = 90;
sight_diameter = 1.5;

/* [Hidden] */
$fn = 24;
overcut = 1;
spacer_height = gap - pixel_depth;
deepest = max([for (p = panels) p[5]]);
tray_height = floor_thickness + panel_thickness + max(0, deepest);
outer = grown(mask_sheet, wall);

assert(spacer_height > 0, "the panels' own glass fills the gap: lay the mask on them");

function grown(b, by) = [b[0] - by, b[1] - by, b[2] + by, b[3] + by];
function body(p) = [-p[3], -p[4], p[3], p[4]] / 2
  + [-panel_border[0], -panel_border[1], panel_border[2], panel_border[3]];
function spread(from, to) =
  let (n = ceil((to - from) / screw_spacing)) [for (i = [0:n]) from + (to - from) * i / n];

module box(b) translate([b[0], b[1]]) square([b[2] - b[0], b[3] - b[1]]);
module on_mask() translate([mask_pose[0], mask_pose[1]]) rotate(mask_pose[2]) children();
module on_panel(p) translate([p[0], p[1]]) rotate(p[2]) children();
module slab(from, to) translate([0, 0, from]) linear_extrude(to - from) children();

module plate() on_mask() difference() {
  ring = grown(outer, -wall / 2 + mask_play / 2);
  box(outer);
  for (x = spread(ring[0], ring[2]), y = [ring[1], ring[3]])
    translate([x, y]) circle(d = screw_diameter);
  for (x = [ring[0], ring[2]], y = spread(ring[1], ring[3]))
    translate([x, y]) circle(d = screw_diameter);
}

// Light from behind shows through these and the mask's crosses when the mask is in place.
module sights() on_mask()
  for (x = [mask_crosses[0], mask_crosses[2]], y = [mask_crosses[1], mask_crosses[3]])
    translate([x, y]) circle(d = sight_diameter);

// The panels' faces lie flush with its top.
module tray() difference() {
  slab(0, tray_height) difference() {
    plate();
    sights();
    for (p = panels) on_panel(p)
      translate([0, body(p)[1]]) square([min(cable_slot[0], p[3] / 2), cable_slot[1]], true);
  }
  for (p = panels) slab(tray_height - panel_thickness - p[5], tray_height + overcut)
    on_panel(p) box(grown(body(p), clearance));
}

module spacer_outline() difference() {
  plate();
  sights();
  on_mask() box(grown(mask_field, clearance));
}

module spacer() slab(0, spacer_height) spacer_outline();

// Its recess is shallower than the sheet, so that the screws clamp the mask.
module bezel() difference() {
  recess = sheet_thickness - clearance;
  slab(0, recess + lip) difference() {
    plate();
    on_mask() box(grown(mask_sheet, -lip - mask_play));
  }
  slab(-overcut, recess) on_mask() box(grown(mask_sheet, mask_play));
}

module assembly(apart = 25) {
  color("gray") tray();
  for (p = panels) color("steelblue") slab(apart, apart + panel_thickness)
    on_panel(p) square([p[3] - clearance, p[4]], true);
  color("orange") translate([0, 0, 2 * apart]) spacer();
  color("black", 0.4) slab(3 * apart + gap, 3 * apart + gap + sheet_thickness)
    on_mask() box(mask_sheet);
  color("silver") translate([0, 0, 4 * apart + gap]) bezel();
}

if (part == "assembly") assembly();
else if (part == "tray") tray();
else if (part == "spacer") spacer();
else if (part == "spacer-outline") spacer_outline();
// Face down, so that it prints without supports.
else if (part == "bezel") rotate([0, 180, 0]) bezel();
else assert(false, "part must be assembly, tray, spacer, spacer-outline or bezel");
