// Colours pass through as sRGB, with no tone mapping, so a configured colour reaches the screen exactly.

/** Values of a vertex colour's alpha byte that stand for something other than an opacity. */
export const HIDDEN = 0;
export const UNSTYLED = 1;

/** Places a point for the current occurrence. `lift` brings it nearer by some pixels, to win over the face it lies on. */
const PLACE = /* glsl */ `
  attribute vec4 row0, row1, row2;
  uniform vec2 viewport;
  uniform float lift;
  const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

  vec4 toView(vec3 point) {
    vec4 p = vec4(point, 1.0);
    return viewMatrix * vec4(dot(row0, p), dot(row1, p), dot(row2, p), 1.0);
  }

  vec4 toClip(vec3 point) {
    float pixel = 2.0 / (projectionMatrix[1][1] * viewport.y);
    return projectionMatrix * (toView(point) + vec4(0.0, 0.0, lift * pixel, 0.0));
  }
`;

const PAINT = /* glsl */ `
  attribute vec4 paint, tint;

  bool isHidden() { return paint.a * 255.0 < ${HIDDEN}.5; }

  vec4 paintOr(vec3 unstyled) {
    return paint.a * 255.0 < ${UNSTYLED}.5 ? vec4(unstyled, 1.0) : paint;
  }
`;

export const FACES = {
  vertexShader: /* glsl */ `
    ${PLACE}
    ${PAINT}
    uniform vec3 colour;
    uniform bool translucent;
    varying vec4 vColour;
    varying vec3 vNormal;
    varying vec2 vScreen;

    void main() {
      vColour = tint.a > 0.0 ? tint : paintOr(colour);
      // The cofactor matrix turns a normal round exactly when a mirror turns the winding round.
      vec3 a = row0.xyz, b = row1.xyz, c = row2.xyz;
      vec3 placed = vec3(dot(cross(b, c), normal), dot(cross(c, a), normal), dot(cross(a, b), normal));
      vNormal = mat3(viewMatrix) * placed / max(length(placed), 1e-30);
      gl_Position = isHidden() || (vColour.a < 0.998) != translucent ? NOWHERE : toClip(position);
      vScreen = gl_Position.xy;
    }
  `,
  // Lights that travel with the camera: a key above left, a fill right, and sky against ground.
  fragmentShader: /* glsl */ `
    varying vec4 vColour;
    varying vec3 vNormal;
    varying vec2 vScreen;
    const vec3 KEY = normalize(vec3(-0.35, 0.65, 0.68));
    const vec3 FILL = normalize(vec3(0.75, -0.1, 0.65));

    void main() {
      vec3 n = length(vNormal) > 1e-6 ? normalize(vNormal) : vec3(0.0, 0.0, 1.0);
      if (!gl_FrontFacing) n = -n;
      // Seen from a finite distance, a large plane gets a gentle sheen in place of one flat tone.
      vec3 eye = normalize(vec3(-0.3 * clamp(vScreen, -1.0, 1.0), 1.0));
      float diffuse = 0.17 + 0.06 * n.y + 0.62 * max(dot(n, KEY), 0.0) + 0.1 * max(dot(n, FILL), 0.0)
        + 0.14 * abs(dot(n, eye));
      float gloss = 0.1 * pow(max(dot(n, normalize(KEY + eye)), 0.0), 36.0);
      // The constant keeps the form of black parts readable.
      vec3 base = pow(vColour.rgb, vec3(2.2)) * 0.96 + 0.035;
      gl_FragColor = vec4(pow(base * diffuse + gloss, vec3(1.0 / 2.2)), vColour.a);
    }
  `,
};

/** Hairlines and dots in the file's colours. */
export const CURVES = {
  vertexShader: /* glsl */ `
    ${PLACE}
    ${PAINT}
    uniform vec3 colour;
    uniform float pixelRatio;
    varying vec4 vColour;

    void main() {
      vColour = paintOr(colour);
      gl_Position = toClip(position);
      gl_PointSize = 3.0 * pixelRatio;
    }
  `,
  fragmentShader: /* glsl */ `
    varying vec4 vColour;
    void main() { gl_FragColor = vColour; }
  `,
};

export const FLAT = {
  vertexShader: /* glsl */ `
    ${PLACE}
    void main() { gl_Position = toClip(position); }
  `,
  fragmentShader: /* glsl */ `
    uniform vec3 colour;
    uniform float opacity;
    void main() { gl_FragColor = vec4(colour, opacity); }
  `,
};

/** Segments widened to `width` pixels, with round ends. One of no length is a dot. */
export const STROKES = {
  vertexShader: /* glsl */ `
    ${PLACE}
    attribute vec3 end;
    attribute vec2 corner;
    uniform float width;
    varying vec3 vStroke;

    void main() {
      vec4 from = toClip(position), to = toClip(end);
      vec2 span = (to.xy - from.xy) * viewport / 2.0;
      float reach = length(span);
      vec2 along = reach > 1e-3 ? span / reach : vec2(1.0, 0.0);
      vec2 offset = corner * width / 2.0;
      gl_Position = corner.x < 0.0 ? from : to;
      gl_Position.xy += (along * offset.x + vec2(-along.y, along.x) * offset.y) * 2.0 / viewport;
      vStroke = vec3(offset.x + (corner.x < 0.0 ? 0.0 : reach), offset.y, reach);
    }
  `,
  fragmentShader: /* glsl */ `
    uniform vec3 colour;
    uniform float width, hollow;
    varying vec3 vStroke;

    void main() {
      float away = 2.0 * length(vec2(vStroke.x - clamp(vStroke.x, 0.0, vStroke.z), vStroke.y));
      if (away > width || away < hollow) discard;
      gl_FragColor = vec4(colour, 1.0);
    }
  `,
};

/** Writes what is drawn at each pixel: its kind, placement, vertex number and depth. */
export const IDS = {
  vertexShader: /* glsl */ `
    ${PLACE}
    ${PAINT}
    attribute float placement;
    flat varying vec2 vIds;
    varying float vDepth;

    void main() {
      vIds = vec2(placement, float(gl_VertexID));
      vDepth = toView(position).z;
      gl_Position = isHidden() ? NOWHERE : toClip(position);
      gl_PointSize = 2.0;
    }
  `,
  fragmentShader: /* glsl */ `
    uniform float kind;
    flat varying vec2 vIds;
    varying float vDepth;
    void main() { gl_FragColor = vec4(kind, vIds, vDepth); }
  `,
};
