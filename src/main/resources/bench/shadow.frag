// Depth alone, with cut-outs.
in vec2 atUv;
uniform sampler2D diffuseMap;
uniform float alphaCutoff;

void main() {
  if (alphaCutoff > 0 && texture(diffuseMap, atUv).a < alphaCutoff) discard;
}
