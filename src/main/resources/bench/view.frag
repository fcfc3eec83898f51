// The ray tracer's lighting, with a shadow map for light SHADOWED in place of shadow rays.
// A shader that can discard loses the early depth test, so CUT_OUT is a variant of its own.
in vec3 atPosition, atNormal, atTint;
in vec2 atUv;
uniform sampler2D diffuseMap, emissionMap;
uniform sampler2DShadow shadowMap;
uniform mat4 toShadow;
uniform vec3 eye, ambient, diffuse, specular, emission;
uniform float shininess, alphaCutoff, shadowLift;
uniform vec4 lightPlace[LIGHTS + 1];  // w is 0 for a sun's direction, 1 for a point
uniform vec3 lightColour[LIGHTS + 1];
out vec4 pixel;

void main() {
  vec4 texel = texture(diffuseMap, atUv);
  vec3 face = normalize(cross(dFdx(atPosition), dFdy(atPosition)));
  vec3 light = emission;
  if (emission != vec3(0)) light *= texture(emissionMap, atUv).rgb;
#if CUT_OUT
  if (texel.a < alphaCutoff) discard;
#endif
  vec3 normal = dot(atNormal, atNormal) > 1e-12 ? normalize(atNormal) : face;
  if (dot(normal, face) < 0) normal = -normal;
  vec3 matte = diffuse * texel.rgb * atTint;
  vec3 toEye = normalize(eye - atPosition);
  light += matte * ambient * (0.75 + 0.25 * normal.y);
  for (int i = 0; i < LIGHTS; i++) {
    vec3 toLight = lightPlace[i].xyz - lightPlace[i].w * atPosition;
    float arriving = 1 / dot(toLight, toLight);
    toLight *= sqrt(arriving);
    arriving *= max(dot(normal, toLight), 0);
    if (i == SHADOWED) {
      vec4 inMap = toShadow * vec4(atPosition + shadowLift * face, 1);
      arriving *= texture(shadowMap, 0.5 * inMap.xyz + 0.5);
    }
    float highlight = pow(max(dot(normal, normalize(toLight + toEye)), 1e-6), shininess);
    light += arriving * lightColour[i] * (matte + specular * (1 + shininess / 8) * highlight);
  }
  light = clamp(light, 0, 1);
  pixel = vec4(mix(1.055 * pow(light, vec3(1 / 2.4)) - 0.055, 12.92 * light,
                   lessThanEqual(light, vec3(0.0031308))), 1);
}
