/** How finely to mesh, and in which unit to answer. */
export interface OcctParameters {
  /** The unit of the result; `millimeter` if left out. */
  linearUnit?: 'millimeter' | 'centimeter' | 'meter' | 'inch' | 'foot';
  /** Whether `linearDeflection` is a share of the mean side of the model's box (the default), or a length in `linearUnit`. */
  linearDeflectionType?: 'bounding_box_ratio' | 'absolute_value';
  /** The largest distance between mesh and surface; 0.001 if left out. */
  linearDeflection?: number;
  /** In radians; 0.5 if left out. A curve turns by at most half of it along one segment. */
  angularDeflection?: number;
}

/** Red, green and blue from 0 to 1, in linear light and not in sRGB. */
export type OcctColor = [number, number, number];

/** A face of the B-rep, as a run of triangles. `last` is `first - 1` if it has none. */
export interface OcctFace {
  first: number;
  last: number;
  color: OcctColor | null;
}

/** A solid, a shell, or the faces of a node that are in neither; where the assembly places it. */
export interface OcctMesh {
  name: string;
  attributes: { position: { array: number[] }; normal: { array: number[] } };
  index: { array: number[] };
  color?: OcctColor;
  brep_faces: OcctFace[];
}

/** A node of the hierarchy. */
export interface OcctNode {
  name: string;
  /** Places in the `meshes` of the result. */
  meshes: number[];
  children: OcctNode[];
}

/** What a file holds. The reason for a failure goes to `printErr`. */
export type OcctResult =
  { success: true; root: OcctNode; meshes: OcctMesh[] } | { success: false; root?: undefined; meshes?: undefined };

/** The bytes of a file. */
export type OcctContent = Uint8Array | ArrayBuffer | readonly number[];

/** The calls of occt-import-js. All are synchronous. */
export interface OcctModule {
  ReadStepFile(content: OcctContent, params?: OcctParameters | null): OcctResult;
  ReadIgesFile(content: OcctContent, params?: OcctParameters | null): OcctResult;
  /** Always fails: BREP is Open CASCADE's own format. */
  ReadBrepFile(content: OcctContent, params?: OcctParameters | null): OcctResult;
  /** `format` is `step` or `iges`. */
  ReadFile(format: string, content: OcctContent, params?: OcctParameters | null): OcctResult;
}

/** Emscripten's settings. Those that concern WebAssembly are accepted and have no effect. */
export interface OcctOptions {
  /** Is told why a file failed, and what of it could not be drawn. The default is `console.warn`. */
  printErr?: (message: string) => void;
  onRuntimeInitialized?: () => void;
  locateFile?: (path: string, prefix: string) => string;
  [other: string]: unknown;
}
