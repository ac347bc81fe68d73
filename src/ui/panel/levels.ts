export const LEVELS = [
  { level: 1, name: 'Structure', scope: 'Syntax, schema, and how faces, loops and edges connect.' },
  { level: 2, name: 'Geometry', scope: 'Adds gaps, senses and orientation.' },
  { level: 3, name: 'Quality', scope: 'Every check that Steplens has.' },
] as const;
