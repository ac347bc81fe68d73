/**
 * What Steplens refuses to go beyond. Each lies well above real use, and is there so that a damaged or absurd file gets a
 * quick answer instead of all the memory. The manual's table of limits is made from the comments below.
 */
export const LIMITS = {
  /** The size of a model or a part file. Node and browsers hold no more than 2 GiB in one buffer. */
  fileBytes: 2e9,
  /** The size of a schema, script or configuration, which becomes one string. The largest official schema has 3 MB. */
  textBytes: 64e6,
  /** The size of all that is unpacked from one archive. */
  unpackedBytes: 1e9,
  /** Entries in an archive. */
  archiveEntries: 20_000,
  /** Archives within archives. A server may pack a packed file again, but one that holds itself must come to an end. */
  archiveLayers: 3,

  /** The highest instance number, since larger ones could not be told apart as doubles. Such an instance is skipped. */
  instanceNumber: Number.MAX_SAFE_INTEGER,
  /** Lists within lists. Real files have three levels. The rest of a deeper instance is skipped. */
  listNesting: 100,
  /** Expressions, statements and types within each other in EXPRESS and Express-X. More is a syntax error. */
  expressNesting: 200,
  /** Operators and qualifiers in a chain, as in `a + b + c` or `a.b.c`. More is a syntax error. */
  expressChain: 1000,
  /** Characters of a string that an expression puts together. */
  expressString: 2 ** 22,
  /** Elements and characters in the large values of a query's result, beyond twice the file's size. Further ones stay empty. */
  queryValues: 10_000_000,
  /** Levels of curves and surfaces that are defined by others. */
  geometryNesting: 32,
  /** Offsets of offsets, each of which evaluates its basis several times. Real files have one. */
  offsetNesting: 3,
  /** The pieces that one curve, surface or point unfolds to. */
  geometryPieces: 100_000,
  /** Sets of tessellated items within each other. */
  tessellationNesting: 8,
  /** How often the tessellated sets of one body may use an item again. */
  tessellationRepeats: 10_000,
  /** The flat triangles into which the cubic ones of one body are divided, unless those alone are more. */
  cubicFacets: 500_000,
  /** Faces of one swept solid: the pieces of its profile times those of its directrix. */
  sweptFaces: 20_000,

  /** Levels of an assembly. What lies deeper is not drawn. */
  assemblyDepth: 200,
  /** Occurrences of parts, and likewise of bodies; deeply nested ones count extra. Beyond it each part is drawn only once. */
  occurrences: 1_000_000,
  /** Named faces and coordinate systems in the tree or a GLB file, over all occurrences. Further ones are left out. */
  namedFeatures: 100_000,
  /** Triangles in an STL or OBJ file, which repeats them for each occurrence. As STL they take 10 GB. */
  exportedTriangles: 200e6,
  /** Triangles in the result of `meshStep`, unless it is `instanced`. */
  placedTriangles: 50e6,

  /** The degree of a spline. CAD kernels stop at 25, and evaluation takes time by its square. */
  splineDegree: 64,
  /** Control points of one curve or surface. With the degree, this bounds the knots and their multiplicities. */
  controlPoints: 1_000_000,
} as const;

/** A limit as messages give it. */
export const spelled = (limit: number): string => limit.toLocaleString('en');

export const megabytes = (bytes: number): string => `${spelled(Math.ceil(bytes / 1e6))} MB`;

/** Why a file is not read, to follow a colon. */
export const overSize = (limit: number): string =>
  `it is larger than ${megabytes(limit)}, the most that Steplens reads`;

/** Whether an exception, or its message, says that a buffer could not be had. A full heap throws nothing. */
export const isOutOfMemory = (error: unknown): boolean => /allocation failed|out of memory/i.test(String(error));
