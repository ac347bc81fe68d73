import { Slice } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'section',
  label: 'Section',
  icon: Slice,
  order: 50,
  keys: 'S',
  manual: 'use/viewing.html#cut-a-section',
  dock: 'side',
  load: () => import('./SectionPane'),
};
