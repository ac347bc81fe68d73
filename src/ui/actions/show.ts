import type { SceneData } from '../../session/view-data';
import { drawing } from '../drawing/drawing';
import { FLAGS } from '../drawing/visibility';
import type { Switched } from '../drawing/visibility';
import { callEngine } from '../engine/connection';
import { toolEngine } from '../engine/tools';
import { notifyError } from '../state/notices';
import { useSession } from '../state/session';
import { useVisibility } from '../state/visibility';
import type { LayerChoice } from '../state/visibility';

type Layer = SceneData['layers'][number];

export const layerName = ({ name }: Layer): string => name.trim() || 'Unnamed';

const layersNamed = (name: string) => useSession.getState().layers.filter((layer) => layerName(layer) === name);

function choose(name: string, choice: LayerChoice): void {
  useVisibility.setState(({ choices, flags }) => ({
    choices: new Map(choices).set(name, choice),
    // What was shown in spite of a layer follows the layers again.
    flags: choice.on ? flags : flags?.map((own) => own & ~FLAGS.shown),
  }));
}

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
  choose(name, pending);
  try {
    // Switching a visible layer back on must not reveal what is invisible for another reason.
    const layers = layersNamed(name).filter(({ hidden }) => hidden || !on);
    const switched = await Promise.all(layers.map((layer) => contentOf(layer, on)));
    if (useVisibility.getState().choices.get(name) === pending) choose(name, { on, switched });
  } catch (error) {
    notifyError(`Layer ${name} could not be switched`, error);
  }
}

/** The layers that the file hides follow the toggle again. */
export function toggleHidden(): void {
  useVisibility.setState(({ showHidden, choices }) => ({
    showHidden: !showHidden,
    choices: new Map([...choices].filter(([name]) => !layersNamed(name).some(({ hidden }) => hidden))),
  }));
}
