import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { PmiKind } from '../../../shape/pmi/read-pmi';
import { settledScene, subscribeToScene } from '../../overlays/scene-work';
import { useColours } from '../../state/colours';
import { setOverlay } from '../../state/overlays';
import { useView } from '../../state/view';
import { count } from '../../words';
import { MOST_DRAWN, frame, litFigures, orientationFor, plainFigures } from './pmi-figures';
import { chooseSavedView, loadPmi, usePmi } from './pmi-state';
import type { Contents } from './pmi-state';
import './pmi.css';
import { PmiList } from './PmiList';

const GROUPS: Readonly<Record<PmiKind, string>> = {
  dimension: 'Dimensions',
  tolerance: 'Geometric tolerances',
  datum: 'Datums',
  target: 'Datum targets',
  annotation: 'Other annotations',
};
const MOST_PROBLEMS = 20;

function Problems({ problems }: Pick<Contents, 'problems'>) {
  if (problems.length === 0) return null;
  return (
    <details className="pmi-problems">
      <summary className="tone-incomplete">
        {count(problems.length)} could not be read and {problems.length === 1 ? 'is' : 'are'} left out
      </summary>
      {problems.slice(0, MOST_PROBLEMS).map((problem) => (
        <p key={problem}>{problem}</p>
      ))}
    </details>
  );
}

function Browser({ contents }: { readonly contents: Contents }) {
  const { rows, annotations, views, problems } = contents;
  const { view, chosen } = usePmi();
  const colours = useColours((state) => state.colours);
  const [isDrawn, setDrawn] = useState(true);
  const shown = view?.drawn ?? annotations;

  useEffect(() => {
    // A camera that the user has not touched makes room for the annotations.
    if (useView.getState().fitting && annotations.length > 0) frame(annotations);
  }, [annotations]);

  useEffect(() => {
    setOverlay('pmi', isDrawn ? plainFigures(shown, colours) : []);
    return () => setOverlay('pmi', []);
  }, [shown, isDrawn, colours]);

  useEffect(() => {
    setOverlay('pmi-chosen', litFigures(chosen?.drawn ?? []));
    return () => setOverlay('pmi-chosen', []);
  }, [chosen]);

  const listed = useMemo(() => {
    const inView = new Set(view?.drawn);
    return view ? rows.filter(({ drawn }) => drawn.some((each) => inView.has(each))) : rows;
  }, [rows, view]);

  const showView = (index: number) => {
    const next = index < 0 ? undefined : views[index];
    chooseSavedView(next);
    frame(next?.drawn ?? annotations, next && orientationFor(next, next.bodies));
  };

  return (
    <>
      <div className="tool-section">
        {views.length > 0 && (
          <label className="tool-row pmi-view">
            Saved view
            <select
              className="field"
              value={view ? views.indexOf(view) : -1}
              onChange={({ target }) => showView(Number(target.value))}
            >
              <option value={-1}>All PMI</option>
              {views.map(({ name, drawn }, index) => (
                <option key={index} value={index}>
                  {name} ({drawn.length})
                </option>
              ))}
            </select>
          </label>
        )}
        {annotations.length > 0 ? (
          <label className="switch-label">
            <input type="checkbox" checked={isDrawn} onChange={() => setDrawn(!isDrawn)} /> Draw annotations
          </label>
        ) : (
          <p className="muted">There are no annotations to draw.</p>
        )}
        {shown.length > MOST_DRAWN && (
          <p className="muted">
            The first {count(MOST_DRAWN)} of {count(shown.length)} are drawn, and any that you choose.
          </p>
        )}
        {view && listed.length === 0 && <p className="muted">This view has no annotations.</p>}
        <Problems problems={problems} />
      </div>
      {Object.entries(GROUPS).map(([kind, name]) => (
        <PmiList key={kind} name={name} rows={listed.filter((row) => row.kind === kind)} />
      ))}
    </>
  );
}

export default function PmiPane() {
  const scene = useSyncExternalStore(subscribeToScene, settledScene);
  const contents = usePmi((state) => state.contents);
  const failure = usePmi((state) => state.failure);

  useEffect(() => {
    if (scene) void loadPmi(scene);
  }, [scene]);

  if (contents && Object.values(contents).some((list: readonly unknown[]) => list.length > 0))
    return <Browser contents={contents} />;
  const waiting = scene ? 'Reading PMI…' : 'PMI is read when the model has been drawn.';
  const note = contents ? 'This file has no dimensions, tolerances, datums or annotations.' : waiting;
  return (
    <p className="tool-note" role="status">
      {failure ? `The PMI could not be read: ${failure}` : note}
    </p>
  );
}
