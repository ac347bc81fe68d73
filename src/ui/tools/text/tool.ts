import { FileText } from 'lucide-react';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'text',
  label: 'Text',
  icon: FileText,
  order: 30,
  keys: 'T',
  manual: 'use/editing.html#read-the-text',
  dock: 'bottom',
  load: () => import('./TextPane'),
};
