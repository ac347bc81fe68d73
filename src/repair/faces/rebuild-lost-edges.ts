import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { sheetOf } from '../../check/geometry/gaps';
import { ref } from '../../entities/records';
import { distance } from '../../geometry/vec3';
import { meshAlone } from '../../mesh/body/lone-face';
import { intersectionBranches } from '../../modelling/intersect/surfaces';
import type { Body, Edge, Vertex } from '../../shape/brep';
import { curveOf } from '../../writer/forms';
import { setAttribute } from '../edits';
import { LOOP_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { isSound } from './draft-face';
import { UNCOVERED_BY_CLOSING } from './fill-opening';
import { editableLoops, gapsIn, insertUses } from './loop-gaps';
import type { BrokenLoop, Gap } from './loop-gaps';

const MOST_BRANCHES = 4;

interface Side extends Gap {
  readonly broken: BrokenLoop;
}

const edgesBeside = ({ broken: { uses }, index }: Side) => [uses[index].edge, uses[(index + 1) % uses.length].edge];

/** An edge that both loops have at the gap may just name the wrong vertex: its curve then goes through the right one. */
function reattach(sides: readonly Side[], limit: number): Step | undefined {
  const [{ from, to }] = sides;
  for (const edge of edgesBeside(sides[0]).filter((each) => edgesBeside(sides[1]).includes(each))) {
    const { curve } = edge;
    const gapTo = ({ point }: Vertex) => (curve ? distance(point, curve.point(curve.project(point))) : Infinity);
    const [wrong, right] = edgesBeside(sides[0])[0] === edge ? [from, to] : [to, from];
    if (!(gapTo(right) <= limit)) continue;
    const key = edge.start === wrong ? 'edgeStart' : 'edgeEnd';
    return {
      reshapes: sides.map(({ broken }) => broken.face.id),
      apply: ({ model }) => (setAttribute(model, edge.id, 'EDGE', key, ref(right.id)), 1),
    };
  }
  return undefined;
}

/** The edge along which the surfaces of the two faces meet, if both faces are sound with it. */
function* intersect(body: Body, sides: readonly Side[], limit: number): Work<Step | undefined> {
  const [a, b] = sides.map(({ broken }) => sheetOf(broken.face));
  const [{ from: start, to: end }] = sides;
  const request = { start: start.point, end: end.point, tolerance: limit / 2, slack: limit };
  for (const { arc } of a && b ? intersectionBranches(a, b, request).slice(0, MOST_BRANCHES) : []) {
    const edge: Edge = { id: -1, start, end, curve: curveOf(arc.curve), sameSense: arc.to > arc.from };
    const isSame = sides[0].broken === sides[1].broken;
    const changes = (isSame ? [sides] : sides.map((side) => [side])).map((own) => ({ broken: own[0].broken, own }));
    let fits = true;
    for (const { broken, own } of changes) {
      const { face, loop } = broken;
      const uses = broken.uses.flatMap((use, i) => [
        use,
        ...own.filter(({ index }) => index === i).map(({ from }) => ({ id: -1, edge, forward: from === start })),
      ]);
      const loops = face.loops.map((each) => (each === loop ? { ...loop, uses } : each));
      fits &&= isSound(yield* meshAlone(body, { ...face, loops }));
    }
    if (!fits) continue;
    return {
      reshapes: sides.map(({ broken }) => broken.face.id),
      apply(tools) {
        const id = tools.out.topology.edge(start.id, end.id, arc.curve, edge.sameSense);
        for (const { broken, own } of changes)
          insertUses(
            tools,
            broken,
            new Map(own.map(({ index, from }) => [index, [{ edge: id, forward: from === start }]])),
          );
        return 1;
      },
    };
  }
  return undefined;
}

export const REBUILD_LOST_EDGES: Repair = {
  name: 'rebuild-lost-edges',
  kind: 'unsafe',
  title: 'Rebuild lost edges',
  explanation:
    'Where the loops of two faces are open between the same two vertices, they get a new edge along which their surfaces meet. If the edge beside the gap only names the wrong vertex, it is given the right one.',
  treats: ['topology.open-loop', ...UNREADABLE_FAULTS],
  uncovers: [...LOOP_FAULTS, ...UNCOVERED_BY_CLOSING],
  summarise: (mended) => `Rebuilt ${count(mended, 'lost edge')}.`,
  *plan(body, { model, limit, tolerance, decline }) {
    const steps: Step[] = [];
    // Two steps may not write one loop. Its other gaps are closed when the body is next looked at.
    const busy = new Set<BrokenLoop>();
    for (const shell of body.shells) {
      const gaps = new MultiMap<string, Side>();
      for (const broken of editableLoops(model, shell))
        for (const gap of gapsIn(broken.uses)) gaps.add([gap.from.id, gap.to.id].sort().join(), { ...gap, broken });
      for (const sides of gaps.values()) {
        const [{ from, to }] = sides;
        if (
          sides.length !== 2 ||
          distance(from.point, to.point) <= tolerance ||
          sides.some(({ broken }) => busy.has(broken))
        )
          continue;
        yield 0;
        const [moved, added] = [reattach(sides, limit), yield* intersect(body, sides, limit)];
        const step = moved ? { ...moved, otherwise: added } : added;
        if (!step) decline(`the faces do not meet between vertices #${from.id} and #${to.id}`, from.id, to.id);
        else for (const { broken } of (steps.push(step), sides)) busy.add(broken);
      }
    }
    return steps;
  },
};
