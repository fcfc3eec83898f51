// Gives each pixel of a panel its pinhole's colour in the view nearest to its ray. Lengths are
// millimetres along the pinholes' lattice. Row 0 of the canvas is row 0 of the framebuffer.
uniform sampler2DArray views;
uniform sampler2D codes;  // a row for each panel: its code for each sRGB code
uniform vec4 pixels;      // the canvas's corner, and the step to the next column
uniform vec4 lattice;     // the first pinhole's column and row, the pitch, and the viewing zone
uniform vec3 eye;
uniform vec4 panel;       // gap, glass thickness, glass index squared, and row of `codes`
out vec4 pixel;

vec2 slopeOf(vec2 sideways, float height) {
  vec2 slope = sideways / (height + panel.x);
  for (int pass = 0; pass < 3 * GLASS; pass++) {
    float glassAsAir = panel.y * inversesqrt(panel.z + (panel.z - 1) * dot(slope, slope));
    slope = sideways / (height + panel.x - panel.y + glassAsAir);
  }
  return slope;
}

void main() {
  vec2 point = pixels.xy + gl_FragCoord.x * pixels.zw + gl_FragCoord.y * vec2(pixels.w, -pixels.z);
  vec2 index = round((eye.xy + eye.z * slopeOf(point - eye.xy, eye.z)) / lattice.z);
  vec2 hole = index * lattice.z;
  vec2 start = hole - eye.z * slopeOf(point - hole, 0);
  ivec2 view = clamp(ivec2(((start - eye.xy) / lattice.w + 0.5) * SIDE), 0, SIDE - 1);
  pixel = texelFetch(views, ivec3(index - lattice.xy, view.y * SIDE + view.x), 0);
#if RECODE
  for (int c = 0; c < 3; c++) pixel[c] = texelFetch(codes, ivec2(pixel[c] * 255 + 0.5, panel.w), 0)[c];
#endif
}
