import { TableProperties } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'query',
  label: 'Query',
  icon: TableProperties,
  order: 75,
  keys: 'Q',
  manual: 'use/editing.html#ask-a-question',
  dock: 'bottom',
  load: () => import('./QueryPane'),
};
