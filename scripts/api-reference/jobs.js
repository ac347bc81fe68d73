/**
 * The sections of the reference for `steplens`. An export goes into the first one whose `files` match the path of its
 * declaration, from `src/`. Within a section, what `first` names leads, and functions come before classes and types.
 */
export const JOBS = [
  {
    title: 'Check, repair, measure, mesh or parse in one call',
    files: /^api\/(\w+-step|source|placed-mesh)\.|^base\/bytes|^scene\/(warnings|read-model)|^mesh\/(quality|body)/,
    first: ['checkStep', 'repairStep', 'measureStep', 'meshStep', 'parseStep', 'openStep'],
  },
  {
    title: 'An open model',
    files: /^session\/(session|options|view-data|arguments|files)|^(scene|geometry)\/|^shape\/(assembly|appearance)/,
    first: ['Session'],
  },
  { title: 'Measure, and read the tree and PMI', files: /^(api|measure|mesh\/mass|shape\/(pmi|properties))\// },
  { title: 'Schemas', files: /^express\/(?!evaluator)|^(session\/schemas|check\/schema)\// },
  { title: 'Findings and reports', files: /^(check|repair|shape\/account)\/|^report\/(?!diff-report)/ },
  { title: 'Read and edit instances', files: /^(model|edit|part21)\/|^session\/history\/editing/, first: ['Model'] },
  { title: 'Queries and scripts', files: /^(query|script|express)\/|^session\/(queries|scripts)/ },
  { title: 'Compare, extract, merge and convert', files: /^(diff|toolbox)\/|^report\/diff-report/ },
  { title: 'Export meshes and pictures', files: /^(formats|picture)\/|^session\/(export|picture)/ },
  { title: 'The library of models', files: /^store\//, first: ['Library'] },
  { title: 'Threads', files: /^session\/threads\// },
  { title: 'Colours and limits', files: /^(configuration|base)\// },
];
