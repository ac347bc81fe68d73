import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { MOST_SECTIONS } from '../../../view/display';
import { drawing } from '../../state/drawing';
import { capturePicks } from '../../state/picking';
import { useSections } from '../../state/section';
import { PlaneControls } from './PlaneControls';
import { AXES } from './first-cut';
import './section.css';
import { addSection, suggestSection, towardsViewer } from './sectioning';

export default function SectionPane() {
  const sections = useSections((state) => state.sections);
  const [isPicking, setPicking] = useState(false);
  const adders = useRef<HTMLDivElement>(null);
  const isFull = sections.length === MOST_SECTIONS;

  // Once only: a cut that the user has removed must not come back when an edit draws the model anew.
  const hasOpened = useRef(false);
  const isDrawn = useSyncExternalStore(drawing.subscribe, () => drawing.complete);
  useEffect(() => {
    if (!isDrawn || hasOpened.current) return;
    hasOpened.current = true;
    suggestSection();
  }, [isDrawn]);

  useEffect(() => {
    if (!isPicking || isFull) return;
    return capturePicks((hit) => {
      if (!hit?.normal) return;
      addSection('Face', hit.normal, hit.point);
      setPicking(false);
    });
  }, [isPicking, isFull]);

  // A button that is disabled outright would lose the focus.
  const adder = { className: 'button small', 'aria-disabled': isFull };
  const usual = sections.at(0)?.isSuggested
    ? 'Another plane takes the place of this first one, unless you move or flip it.'
    : 'The side that faces you is cut away.';
  const hint = isPicking ? 'Click a face of the model, away from its edges.' : usual;
  return (
    <>
      <div className="tool-section">
        <h3>Add a plane</h3>
        <div className="section-adders" role="group" aria-label="Add a plane" ref={adders}>
          {AXES.map(([name, axis]) => (
            <button key={name} {...adder} title={`Across the ${name} axis`} onClick={() => addSection(name, axis)}>
              {name}
            </button>
          ))}
          <button {...adder} title="Parallel to the screen" onClick={() => addSection('View', towardsViewer())}>
            View
          </button>
          <button
            {...adder}
            title="Along a face that you click"
            aria-pressed={isPicking && !isFull}
            onClick={() => setPicking(!isPicking && !isFull)}
          >
            Face
          </button>
        </div>
        <p className="muted" role="status">
          {isFull ? 'Three planes are the most. Remove one to add another.' : hint}
        </p>
      </div>
      {sections.map((section) => (
        <PlaneControls
          key={section.name}
          section={section}
          onRemove={() => adders.current?.querySelector('button')?.focus()}
        />
      ))}
    </>
  );
}
