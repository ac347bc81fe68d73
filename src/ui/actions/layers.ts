import type { SceneData } from '../../session/view-data';
import type { Switched } from '../../view/drawing/visibility';
import { callEngine } from '../engine/connection';
import { toolEngine } from '../engine/tools';
import { drawing } from '../state/drawing';
import { notifyError } from '../state/notices';
import { useSession } from '../state/session';
import { setLayerChoice, toggleShowHidden, useVisibility } from '../state/visibility';

type Layer = SceneData['layers'][number];

export const layerName = ({ name }: Layer): string => name.trim() || 'Unnamed';

const layersNamed = (name: string) => useSession.getState().layers.filter((layer) => layerName(layer) === name);

/** A layer may hold a shell or a representation, whose number is in no mesh. */
async function contentOf({ items, file }: Layer, on: boolean): Promise<Switched> {
  const meshes = drawing.bodies.map(({ source }) => source).filter((mesh) => mesh.file === file);
  const drawn = new Set(meshes.flatMap((mesh) => [mesh, ...mesh.faces, ...mesh.edges].map(({ id }) => id)));
  const others = items.filter((id) => !drawn.has(id));
  const members = await callEngine('members', others, file);
  const within = await toolEngine('assembly').placementsOn(others, file);
  const keys = new Set(members.bodies);
  const bodies = meshes.filter(({ key }) => keys.has(key)).map(({ id }) => id);
  const placements = within.length > 0 ? new Set(within) : undefined;
  return { file, on, placements, ids: new Set([...items, ...members.faces, ...bodies]) };
}

export async function switchLayer(name: string, on: boolean): Promise<void> {
  const pending = { on, switched: [] };
  setLayerChoice(name, pending);
  try {
    // Switching a visible layer back on must not reveal what is invisible for another reason.
    const layers = layersNamed(name).filter(({ hidden }) => hidden || !on);
    const switched = await Promise.all(layers.map((layer) => contentOf(layer, on)));
    if (useVisibility.getState().choices.get(name) === pending) setLayerChoice(name, { on, switched });
  } catch (error) {
    notifyError(`Layer ${name} could not be switched`, error);
  }
}

export function toggleHidden(): void {
  toggleShowHidden((name) => layersNamed(name).some(({ hidden }) => hidden));
}
