export const LEVELS = [
  {
    level: 1,
    name: 'Structure',
    scope: 'Syntax, schema, units and assembly structure, and how shells, faces, loops and edges connect.',
    ifcScope: 'Syntax, and the instances against the schema.',
  },
  {
    level: 2,
    name: 'Geometry',
    scope: 'Adds gaps, senses, holes and voids, WHERE rules, and the volume, area and centroid that the file states.',
    ifcScope: 'Adds WHERE rules. The geometry of an IFC file is not checked.',
  },
  {
    level: 3,
    name: 'Quality',
    scope: 'Adds intersections, global rules, and tiny, narrow, duplicate, kinked or over-complex geometry.',
    ifcScope: 'Adds global rules.',
  },
] as const;
