export const LEVELS = [
  {
    level: 1,
    name: 'Structure',
    scope: 'Syntax, the schema with its UNIQUE and INVERSE rules, and how faces, loops and edges connect.',
  },
  { level: 2, name: 'Geometry', scope: 'Adds WHERE rules, gaps, senses and orientation.' },
  { level: 3, name: 'Quality', scope: 'Adds global rules, and every other check that Steplens has.' },
] as const;
