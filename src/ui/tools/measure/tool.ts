import { Ruler } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'measure',
  label: 'Measure',
  icon: Ruler,
  order: 40,
  keys: 'R',
  manual: 'use/measuring.html',
  dock: 'side',
  load: () => import('./MeasurePane'),
};
