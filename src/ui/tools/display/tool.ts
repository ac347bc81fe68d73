import { Box } from 'lucide-react';
import { STANDARD_VIEWS } from '../../../view/drawing/upright';
import { viewFrom } from '../../state/view';
import type { Tool } from '../../workbench/tool';

export const tool: Tool = {
  name: 'display',
  label: 'Display',
  icon: Box,
  order: 60,
  keys: 'D',
  manual: 'use/viewing.html#change-the-display',
  dock: 'side',
  commands: Object.entries(STANDARD_VIEWS).map(([name, side], index) => ({
    keys: String(index + 1),
    label: `${name} view`,
    run: () => viewFrom(side),
  })),
  load: () => import('./DisplayPane'),
};
