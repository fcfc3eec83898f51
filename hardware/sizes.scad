// From the display file, by `fovlight frame`. Boxes are [left, bottom, right, top] on the mask.
gap = 9.5;
glass = 0;
mask_pose = [0, 0, 0]; // x, y, degrees
mask_sheet = [-122, -77, 122, 77];
mask_field = [-111.886, -66.258, 111.886, 66.258];
mask_crosses = [-116, -71, 116, 71];
panels = [ // x, y, degrees, width, height, gap offset
  [-74.52, 0, 0, 74.52, 132.48, 0],
  [0, 0, 0, 74.52, 132.48, 0],
  [74.52, 0, 0, 74.52, 132.48, 0],
];
