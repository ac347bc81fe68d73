import { ListTree } from 'lucide-react';
import { clearPlacementFlags } from '../../state/visibility';
import type { Tool } from '../../workbench/tool';

const onHighlight = (action: 'toggleShown' | 'isolate' | 'toggleGhost') => async () => {
  const hiding = await import('./hiding');
  hiding[action](hiding.highlightedPlacements());
};

export const tool: Tool = {
  name: 'assembly',
  label: 'Assembly',
  icon: ListTree,
  order: 10,
  keys: 'A',
  manual: 'use/assemblies.html',
  dock: 'side',
  commands: [
    { keys: 'H', label: 'Hide what is highlighted', run: onHighlight('toggleShown') },
    { keys: 'Shift+H', label: 'Isolate it: hide all else', run: onHighlight('isolate') },
    { keys: 'G', label: 'Ghost it, or make it solid again', run: onHighlight('toggleGhost') },
    { keys: 'U', label: 'Show all again', run: clearPlacementFlags },
  ],
  load: () => import('./AssemblyPane'),
};
