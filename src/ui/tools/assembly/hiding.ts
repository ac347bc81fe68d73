import { locate } from '../../../view/drawing/locate';
import { FLAGS } from '../../../view/drawing/visibility';
import { clearHighlight } from '../../actions/select';
import { drawing } from '../../state/drawing';
import { useSelection } from '../../state/selection';
import { setPlacementFlags, useVisibility } from '../../state/visibility';

type Placements = readonly number[];

/** The placed bodies that hold what is highlighted. */
export function highlightedPlacements(): Placements {
  const { highlight } = useSelection.getState();
  const located = highlight ? locate(drawing.bodies, highlight) : [];
  return located.flatMap(({ occurrences }) => occurrences.map(({ placement }) => placement));
}

/** Tells in constant time how a run of placements is drawn now, whoever hid it. */
export function indexVisibility() {
  const tally = () => new Int32Array(drawing.placements.length + 1);
  const [drawn, shown, ghosts] = [tally(), tally(), tally()];
  for (const { occurrences } of drawing.bodies) {
    for (const { placement, hidden, ghost } of occurrences) {
      drawn[placement + 1] = 1;
      shown[placement + 1] = Number(!hidden);
      ghosts[placement + 1] = Number(ghost === true);
    }
  }
  for (const sums of [drawn, shown, ghosts]) for (let k = 1; k < sums.length; k++) sums[k] += sums[k - 1];
  return (first: number, end: number) => {
    const [all, visible, faint] = [drawn, shown, ghosts].map((sums) => sums[end] - sums[first]);
    return {
      hidden: all - visible,
      isDrawn: all > 0,
      isHidden: all > 0 && visible === 0,
      isGhost: all > 0 && faint === all,
    };
  };
}

export type VisibilityOf = ReturnType<typeof indexVisibility>;

function isEach(placements: Placements, quality: 'isHidden' | 'isGhost'): boolean {
  const visibilityOf = indexVisibility();
  return placements.every((placement) => {
    const looks = visibilityOf(placement, placement + 1);
    return looks[quality] || !looks.isDrawn;
  });
}

function change(placements: Placements, own: (flags: number) => number, others = (flags: number) => flags): void {
  if (placements.length === 0) return;
  const before = useVisibility.getState().flags ?? new Uint8Array(drawing.placements.length);
  const flags = before.map(others);
  for (const placement of placements) flags[placement] = own(before[placement]);
  // A highlight would cover the effect.
  clearHighlight();
  setPlacementFlags(flags);
}

const hidden = (flags: number) => (flags & FLAGS.ghost) | FLAGS.hidden;

/** Takes back the user's own hiding. Only if nothing would appear by that does it overrule the file and its layers. */
function reveal(placements: Placements): void {
  change(placements, (flags) => flags & ~FLAGS.hidden);
  if (isEach(placements, 'isHidden')) change(placements, (flags) => flags | FLAGS.shown);
}

export function toggleShown(placements: Placements): void {
  if (isEach(placements, 'isHidden')) reveal(placements);
  else change(placements, hidden);
}

export function isolate(placements: Placements): void {
  change(placements, (flags) => flags, hidden);
  if (isEach(placements, 'isHidden')) reveal(placements);
}

export function toggleGhost(placements: Placements): void {
  const isGhost = isEach(placements, 'isGhost');
  change(placements, (flags) => (isGhost ? flags & ~FLAGS.ghost : flags | FLAGS.ghost));
}
