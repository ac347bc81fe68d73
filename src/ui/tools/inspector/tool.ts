import { ScanSearch } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'inspector',
  label: 'Inspect',
  icon: ScanSearch,
  order: 20,
  keys: 'I',
  manual: 'use/editing.html#inspect-and-edit-an-instance',
  dock: 'side',
  load: () => import('./InspectorPane'),
};
