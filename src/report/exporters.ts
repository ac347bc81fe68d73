/** By what a system calls itself in the header. Those built on another's kernel or translator come before that one. */
const SHAPE_TOOLS: readonly (readonly [RegExp, string])[] = [
  [
    /solidworks|swstep/i,
    'In SOLIDWORKS, Check finds faulty faces and edges, and Import Diagnostics heals an imported body.',
  ],
  [/catia/i, 'In CATIA, the Healing Assistant workbench checks and heals surfaces and their connections.'],
  [/\bcreo (?!elements)|pro\/engineer/i, 'In Creo, look at Geometry Checks, and at the accuracy in Model Properties.'],
  [
    /\bNX\b|unigraphics/i,
    'In NX, Examine Geometry finds faulty faces and edges, and Optimize Face simplifies and mends them.',
  ],
  [
    /solid edge/i,
    'In Solid Edge, Geometry Inspector finds faulty faces and edges, and Optimize heals an imported body.',
  ],
  [/inventor/i, 'In Inventor, Repair Bodies finds and heals the errors of an imported body.'],
  [/spaceclaim/i, 'In SpaceClaim, Check Geometry finds faulty faces and edges, and the Repair tab mends them.'],
  [/rhino/i, 'In Rhino, SelBadObjects finds invalid objects, and ShowEdges shows naked edges.'],
  [/freecad/i, 'In FreeCAD, Check Geometry in the Part workbench finds faulty faces and edges.'],
  [
    /open ?cascade/i,
    'With Open CASCADE, test the shape with BRepCheck_Analyzer and heal it with ShapeFix_Shape before writing it.',
  ],
];

/** Where the system that the header names looks for faults of shape; nothing for a system that is not known. */
export function shapeToolsOf(exporter: string): string | undefined {
  return SHAPE_TOOLS.find(([name]) => name.test(exporter))?.[1];
}
