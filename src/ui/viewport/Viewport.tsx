import { useSyncExternalStore } from 'react';
import { cssColour, useColours } from '../state/colours';
import { drawing } from '../state/drawing';
import { isIfc, useSession } from '../state/session';
import { GuardedCanvas } from './GuardedCanvas';
import { Notices } from './Notices';
import { Triad } from './Triad';
import { ViewCube } from './ViewCube';
import { ViewTools } from './ViewTools';
import { Welcome } from './Welcome';

/** Why a finished drawing shows nothing, if it does. */
function reasonForBlank(): string | undefined {
  if (!drawing.complete || !drawing.extent.isEmpty) return undefined;
  if (isIfc(useSession.getState())) return 'This is an IFC file. Steplens checks it, but does not draw its geometry.';
  return drawing.bodies.length > 0
    ? 'All of the geometry is hidden, marked invisible, or on layers that are off.'
    : 'Steplens found no geometry that it can draw in this file.';
}

export function Viewport() {
  const background = useColours((state) => cssColour(state.colours.background));
  const hasFile = useSession(({ name, failure }) => name !== undefined && !failure);
  const blank = useSyncExternalStore(drawing.subscribe, reasonForBlank);
  const hasGeometry = useSyncExternalStore(drawing.subscribe, () => drawing.bodies.length > 0);
  return (
    <section className="viewport" aria-label="Model" style={{ background }}>
      <div className="canvas-host">
        <GuardedCanvas />
      </div>
      {blank && <p className="view-note">{blank}</p>}
      {hasGeometry && (
        <>
          <Triad />
          <ViewCube />
          <ViewTools />
        </>
      )}
      {!hasFile && <Welcome />}
      <Notices />
    </section>
  );
}
