import { Crosshair } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'pmi',
  label: 'PMI',
  icon: Crosshair,
  order: 70,
  keys: 'P',
  manual: 'use/measuring.html#dimensions-and-tolerances',
  dock: 'side',
  load: () => import('./PmiPane'),
};
