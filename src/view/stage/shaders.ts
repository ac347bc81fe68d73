import { FAULT_COLOURS } from '../drawing/fault-colours';
import { LEAST_DIVISOR, LEAST_SHADED_NORMAL, LEAST_STROKE_PIXELS, OPAQUE_ALPHA } from '../tolerances';

// Colours pass through as sRGB, with no tone mapping, so a configured colour reaches the screen exactly.

/** Values of a vertex colour's alpha byte that stand for something other than an opacity. */
export const HIDDEN = 0;
export const UNSTYLED = 1;

/** The opacity of an occurrence that is a ghost. */
const GHOST = 0.12;

const glsl = (channels: readonly number[]): string => `vec3(${channels.join()})`;

/**
 * Places a point for the current occurrence. `lift` brings it nearer by some pixels, to win over the face it lies on.
 * With CUT, `vCut` is its height above each section plane.
 */
export const PLACE = /* glsl */ `
  attribute vec4 row0, row1, row2;
  attribute float ghost;
  uniform vec2 viewport;
  uniform float lift;
  const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);
  #ifdef CUT
    uniform vec4 planes[3];
    varying vec3 vCut;
  #endif
  #ifdef BLEND
    attribute float moment;
    flat varying float vMoment;
  #endif

  vec4 toView(vec3 point) {
    vec4 p = vec4(point, 1.0);
    vec4 placed = vec4(dot(row0, p), dot(row1, p), dot(row2, p), 1.0);
    #ifdef CUT
      vCut = vec3(dot(planes[0], placed), dot(planes[1], placed), dot(planes[2], placed));
    #endif
    #ifdef BLEND
      vMoment = moment;
    #endif
    return viewMatrix * placed;
  }

  vec4 lifted(vec3 point, float pixels) {
    vec4 seen = toView(point);
    vec3 towardsEye = vec3(0.0, 0.0, 1.0) + projectionMatrix[2][3] * seen.xyz;
    float pixel = 2.0 / (projectionMatrix[1][1] * viewport.y);
    return projectionMatrix * vec4(seen.xyz + pixels * pixel * towardsEye, 1.0);
  }

  vec4 toClip(vec3 point) { return lifted(point, lift); }
`;

/**
 * A shader that may discard is slower even when it does not, so this is compiled in only for a section or a blend.
 * A blend deals the pixels out between two models by an ordered dither: each stays opaque, and nothing needs sorting.
 */
const CUT = /* glsl */ `
  #ifdef CUT
    varying vec3 vCut;
  #endif
  #ifdef BLEND
    uniform float blend;
    flat varying float vMoment;
    float bayer(vec2 at) { at = mod(floor(at), 2.0); return fract(0.5 * at.x + 0.75 * at.y); }
  #endif

  void cut() {
    #ifdef CUT
      if (any(greaterThan(vCut, vec3(0.0)))) discard;
    #endif
    #ifdef BLEND
      bool isAfter = bayer(gl_FragCoord.xy) + 0.25 * bayer(0.5 * gl_FragCoord.xy) < blend;
      if (vMoment == (isAfter ? -1.0 : 1.0)) discard;
    #endif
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
    uniform bool translucent, faults;
    varying vec4 vColour;
    varying vec3 vNormal, vScreen;
    varying float vHand;

    void main() {
      #ifdef MARKER
        vColour = vec4(colour, 1.0);
        bool isLeftOut = ghost > 0.0;
      #else
        vColour = faults ? vec4(${glsl(FAULT_COLOURS.sound)}, 1.0) : tint.a > 0.0 ? tint : paintOr(colour);
        if (ghost > 0.0) vColour.a = ${GHOST};
        bool isLeftOut = isHidden() || (vColour.a < ${OPAQUE_ALPHA}) != translucent;
      #endif
      // The cofactor matrix turns a normal round exactly when a mirror turns the winding round.
      vec3 a = row0.xyz, b = row1.xyz, c = row2.xyz;
      vec3 placed = vec3(dot(cross(b, c), normal), dot(cross(c, a), normal), dot(cross(a, b), normal));
      vNormal = mat3(viewMatrix) * placed / max(length(placed), ${LEAST_DIVISOR});
      gl_Position = isLeftOut ? NOWHERE : toClip(position);
      vScreen = gl_Position.xyw;
      vHand = dot(cross(a, b), c);
    }
  `,
  // Lights that travel with the camera. Ambient light and a headlight give a face that is seen squarely its own colour;
  // a key above left and a fill right give the three sides of a corner three tones.
  fragmentShader: /* glsl */ `
    ${CUT}
    uniform bool faults;
    varying vec4 vColour;
    varying vec3 vNormal, vScreen;
    varying float vHand;
    const vec3 KEY = normalize(vec3(-0.45, 0.62, 0.64));
    const vec3 FILL = normalize(vec3(0.75, -0.1, 0.65));

    void main() {
      cut();
      vec3 own = faults && gl_FrontFacing != (vHand > 0.0) ? ${glsl(FAULT_COLOURS.back)} : vColour.rgb;
      vec3 n = length(vNormal) > ${LEAST_SHADED_NORMAL} ? normalize(vNormal) : vec3(0.0, 0.0, 1.0);
      if (!gl_FrontFacing) n = -n;
      // Seen from a finite distance, a large plane gets a gentle sheen in place of one flat tone.
      vec3 eye = normalize(vec3(-0.3 * clamp(vScreen.xy / vScreen.z, -1.0, 1.0), 1.0));
      float facing = abs(dot(n, eye));
      // The key reaches round beyond a right angle, so that a cylinder has no dead side.
      float key = max(0.8 * dot(n, KEY) + 0.2, 0.0);
      float light = 0.42 + 0.32 * facing + 0.42 * key + 0.08 * max(dot(n, FILL), 0.0);
      vec3 halfway = normalize(KEY + eye);
      // The key is also a tall strip, as in a studio: an upright cylinder would never mirror a lamp.
      float strip = 1.0 - min(abs(n.x - halfway.x) * 2.5, 1.0);
      float glint = 0.12 * pow(max(dot(n, halfway), 0.0), 48.0) + 0.1 * smoothstep(0.3, 1.0, strip) * abs(n.z);
      // Dark colours are raised and get more of the sheen, which keeps the form of black parts readable.
      float dark = 1.0 - max(own.r, max(own.g, own.b));
      vec3 lit = (own + 0.15 * dark * dark * dark) * light + 0.1 * dark * key * key + glint;
      // White is neared but not reached, so that white parts keep theirs. All channels give way alike, to keep the hue.
      float peak = max(max(lit.r, lit.g), max(lit.b, 0.85)), over = peak - 0.85;
      gl_FragColor = vec4(lit * (0.85 + 0.15 * over / (0.15 + over)) / peak, vColour.a);
    }
  `,
};

/** Flat and hatched, as in a drawing. `hatch` has the direction of the lines, and pixels of lift. */
export const CAPS = {
  vertexShader: /* glsl */ `
    ${PLACE}
    ${PAINT}
    attribute vec2 hatch;
    uniform vec3 colour;
    uniform bool faults;
    varying vec4 vInk;

    void main() {
      vInk = vec4(faults ? ${glsl(FAULT_COLOURS.sound)} : tint.a > 0.0 ? tint.rgb : paintOr(colour).rgb, hatch.x);
      gl_Position = lifted(position, hatch.y);
    }
  `,
  fragmentShader: /* glsl */ `
    ${CUT}
    uniform float pixelRatio;
    varying vec4 vInk;

    void main() {
      cut();
      float across = floor(gl_FragCoord.x) + sign(vInk.a) * floor(gl_FragCoord.y) + 0.5;
      bool isLine = mod(across / pixelRatio, 10.0) < 1.25;
      bool isDark = max(vInk.r, max(vInk.g, vInk.b)) < 0.3;
      gl_FragColor = vec4(isLine ? (isDark ? vInk.rgb + 0.3 : 0.5 * vInk.rgb) : 0.9 * vInk.rgb, 1.0);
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
      if (ghost > 0.0) vColour.a = ${1.5 * GHOST};
      // In perspective, the depths of lines and faces are rounded further apart.
      gl_Position = lifted(position, projectionMatrix[2][3] < 0.0 ? lift + 1.0 : lift);
      gl_PointSize = 3.0 * pixelRatio;
    }
  `,
  fragmentShader: /* glsl */ `
    ${CUT}
    varying vec4 vColour;
    void main() { cut(); gl_FragColor = vColour; }
  `,
};

export const FLAT = {
  vertexShader: /* glsl */ `
    ${PLACE}
    void main() { gl_Position = toClip(position); }
  `,
  fragmentShader: /* glsl */ `
    ${CUT}
    uniform vec3 colour;
    uniform float opacity;
    void main() { cut(); gl_FragColor = vec4(colour, opacity); }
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
      // An end behind the eye is drawn in to the near plane.
      vec2 room = vec2(from.z + from.w, to.z + to.w);
      float meeting = room.x / (room.x - room.y);
      vec3 start = room.x < 0.0 ? mix(position, end, meeting) : position;
      vec3 stop = room.y < 0.0 ? mix(position, end, meeting) : end;
      from = toClip(start);
      to = toClip(stop);
      vec2 span = (to.xy / to.w - from.xy / from.w) * viewport / 2.0;
      float reach = length(span);
      vec2 along = reach > ${LEAST_STROKE_PIXELS} ? span / reach : vec2(1.0, 0.0);
      vec2 offset = corner * width / 2.0;
      vec4 own = toClip(corner.x < 0.0 ? start : stop);
      gl_Position = max(room.x, room.y) < 0.0 ? NOWHERE : own / own.w;
      #ifdef CUT
        vCut /= own.w;
      #endif
      gl_Position.xy += (along * offset.x + vec2(-along.y, along.x) * offset.y) * 2.0 / viewport;
      vStroke = vec3(offset.x + (corner.x < 0.0 ? 0.0 : reach), offset.y, reach);
    }
  `,
  fragmentShader: /* glsl */ `
    ${CUT}
    uniform vec3 colour;
    uniform float width, hollow;
    varying vec3 vStroke;

    void main() {
      cut();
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
      gl_Position = isHidden() || ghost > 0.0 || placement < 0.0 ? NOWHERE : toClip(position);
      gl_PointSize = 2.0;
    }
  `,
  fragmentShader: /* glsl */ `
    #undef BLEND
    ${CUT}
    uniform float kind;
    flat varying vec2 vIds;
    varying float vDepth;
    void main() { cut(); gl_FragColor = vec4(kind, vIds, vDepth); }
  `,
};
