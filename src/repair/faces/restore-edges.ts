import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import { sheetOf } from '../../check/geometry/gaps';
import { factsOf } from '../../mesh/body/facts';
import { meshAlone } from '../../mesh/body/lone-face';
import { endOf, reverseUse, startOf } from '../../shape/brep';
import type { Edge, EdgeUse, Vertex } from '../../shape/brep';
import { probesAlong } from '../../shape/topology/edge-span';
import { LOOP_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { hasCracks } from '../sewing/sewing';
import { isSound } from './draft-face';
import { UNCOVERED_BY_CLOSING } from './fill-opening';
import { editableLoops, gapsIn, insertUses } from './loop-gaps';
import type { BrokenLoop } from './loop-gaps';
import { freeUses } from './rims';
import { liesOn } from './support';

const PROBES = 6;
/** The most edges that may be missing in a row. */
const LONGEST_PATH = 8;

/** The free edges of a shell, as ways from vertex to vertex. */
class FreeEdges {
  private readonly leaving = new MultiMap<Vertex, { use: EdgeUse; fits: boolean }>();
  private readonly taken = new Set<Edge>();

  /** Each use runs as a face that lacks it would. */
  constructor(
    uses: readonly EdgeUse[],
    private readonly tolerance: number,
  ) {
    for (const use of uses.filter(({ edge }) => !edge.implied)) {
      this.leaving.add(startOf(use), { use, fits: true });
      this.leaving.add(endOf(use), { use: reverseUse(use), fits: false });
    }
  }

  /** The shortest way over edges that lie on the loop's face and that no other loop has got. */
  path(broken: BrokenLoop, from: Vertex, to: Vertex): EdgeUse[] | undefined {
    const { face, loop, uses } = broken;
    const surface = sheetOf(face);
    const own = new Map(uses.map(({ edge, forward }) => [edge, forward]));
    const suits = ({ edge, forward }: EdgeUse) => {
      // A face has an edge twice only at its seam, once each way.
      if (own.has(edge) && (own.get(edge) === forward || !surface?.ranges.some(({ period }) => period))) return false;
      // A rim that is run through again would close any cap into a whole ball. Only a ring has a closed seam.
      if (own.has(edge) && from === to && !(own.size < uses.length && surface?.ranges.every(({ period }) => period)))
        return false;
      return (
        !this.taken.has(edge) &&
        (!surface || !!edge.problem || liesOn(surface, probesAlong(edge, PROBES), this.tolerance))
      );
    };
    const paths = [[] as EdgeUse[]];
    const reached = new Set([from]);
    for (const path of paths) {
      const ways = this.leaving.all(path.length > 0 ? endOf(path[path.length - 1]) : from);
      // The ends of a closed edge do not tell its direction, so its other face must.
      for (const { use, fits } of ways.toSorted(
        (a, b) => Number(b.fits === loop.orientation) - Number(a.fits === loop.orientation),
      )) {
        if ((from === to && fits !== loop.orientation) || path.some(({ edge }) => edge === use.edge) || !suits(use))
          continue;
        if (endOf(use) === to) return [...path, use];
        if (path.length + 1 < LONGEST_PATH && reached.size < reached.add(endOf(use)).size) paths.push([...path, use]);
      }
    }
    return undefined;
  }

  take(paths: Iterable<readonly EdgeUse[]>): void {
    for (const path of paths) for (const { edge } of path) this.taken.add(edge);
  }
}

function stepFor(broken: BrokenLoop, paths: ReadonlyMap<number, readonly EdgeUse[]>): Step {
  const inserted = new Map(
    [...paths].map(([index, path]) => [index, path.map(({ edge, forward }) => ({ edge: edge.id, forward }))]),
  );
  return { reshapes: [broken.face.id], apply: (tools) => insertUses(tools, broken, inserted) };
}

export const RESTORE_EDGES: Repair = {
  name: 'restore-edges',
  kind: 'safe',
  title: 'Restore edges to their loops',
  explanation:
    "Where a loop lacks an edge that the neighbouring face still has, and the edge lies on the loop's face, it is put back. An entry that leads to no edge, or to one that belongs elsewhere, makes room for it.",
  treats: ['topology.open-loop', 'topology.free-edge', ...UNREADABLE_FAULTS],
  uncovers: [...LOOP_FAULTS, ...UNCOVERED_BY_CLOSING],
  summarise: (mended) => `Put ${count(mended, 'edge')} back into ${mended === 1 ? 'its loop' : 'their loops'}.`,
  *plan(body, context) {
    const { model, limit } = context;
    const steps: Step[] = [];
    for (const shell of body.shells) {
      const { uses } = freeUses(shell);
      if (uses.length === 0) continue;
      const free = new FreeEdges(uses, limit);
      const isCracked = yield* hasCracks(shell, context);
      for (const broken of editableLoops(model, shell)) {
        yield 0;
        const { face, loop } = broken;
        const gaps = gapsIn(broken.uses);
        const paths = new Map(gaps.map(({ index, from, to }) => [index, free.path(broken, from, to) ?? []]));
        if ([...paths.values()].some(({ length }) => length === 0)) continue;
        // Without a closed edge, such as the rim of a cylinder beside its seam, a loop still seems whole.
        const facts =
          gaps.length === 0 && shell.closed && !isCracked ? (yield* factsOf(body)).faces.get(face) : undefined;
        const isSuspect = facts && (face.incomplete || !isSound(facts) || facts.placement?.outermost === undefined);
        let largest = 0;
        for (const [index, use] of isSuspect ? broken.uses.entries() : []) {
          const path = free.path(broken, endOf(use), endOf(use));
          if (!path) continue;
          const mended = { ...loop, uses: broken.uses.toSpliced(index + 1, 0, ...path) };
          const loops = face.loops.map((each) => (each === loop ? mended : each));
          const tried = yield* meshAlone(body, { ...face, loops });
          // Beside its other use, a seam would enclose nothing.
          if (!isSound(tried) || tried.area <= largest) continue;
          largest = tried.area;
          paths.clear();
          paths.set(index, path);
        }
        if (paths.size === 0) continue;
        free.take(paths.values());
        steps.push(stepFor(broken, paths));
      }
    }
    return steps;
  },
};
