import { Combine } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'toolbox',
  label: 'Convert',
  icon: Combine,
  order: 85,
  keys: 'V',
  manual: 'use/converting.html#convert-units-and-protocols',
  dock: 'side',
  load: () => import('./ToolboxPane'),
};
