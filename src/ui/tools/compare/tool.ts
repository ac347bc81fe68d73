import { GitCompareArrows } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'compare',
  label: 'Compare',
  icon: GitCompareArrows,
  order: 80,
  keys: 'C',
  manual: 'use/comparing.html',
  dock: 'side',
  load: () => import('./ComparePane'),
};
