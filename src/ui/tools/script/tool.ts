import { SquareCode } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'script',
  label: 'Script',
  icon: SquareCode,
  order: 77,
  keys: 'X',
  manual: 'use/editing.html#run-a-script',
  dock: 'bottom',
  standsAlone: true,
  load: () => import('./ScriptPane'),
};
