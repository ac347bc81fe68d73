import { FileOutput } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'export',
  label: 'Export',
  icon: FileOutput,
  order: 90,
  keys: 'E',
  manual: 'use/converting.html#export-a-mesh-or-a-picture',
  dock: 'side',
  load: () => import('./ExportPane'),
};
