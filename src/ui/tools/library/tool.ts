import { LibraryBig } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'library',
  label: 'Library',
  icon: LibraryBig,
  order: 95,
  keys: 'L',
  manual: 'use/editing.html#keep-versions',
  dock: 'side',
  standsAlone: true,
  load: () => import('./LibraryPane'),
};
