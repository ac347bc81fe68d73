import { MultiMap } from '../../../base/multi-map';
import { transformPoint } from '../../../geometry/transform';
import { subtract } from '../../../geometry/vec3';
import type { BodyMesh } from '../../../mesh/body/body-mesh';
import type { ListedChange, ModelComparison } from '../../../protocol/tools/compare';
import type { Rgba } from '../../../session/view-data';
import type { Moment } from '../../../session/views/comparison/comparison';
import type { Drawing, DrawnBody, Occurrence } from '../../../view/drawing/drawing';
import { CHANGE_COLOURS, FORMER_COLOUR } from '../../review/change-colours';

export const UNCHANGED: Rgba = [0.72, 0.74, 0.77, 1];
const FAINT: Rgba = [UNCHANGED[0], UNCHANGED[1], UNCHANGED[2], 0];

export const opposite = (moment: Moment): Moment => (moment === 'before' ? 'after' : 'before');

/** Names and PMI leave the bodies as they are. */
const PAINTED = ['colours', 'parts', 'faces'] as const;

/** What differs in one of the two models. */
class Marks {
  /** The placements that the other model does not have as they are; with a colour if they differ as a whole. */
  readonly placements = new Map<number, Rgba | undefined>();
  /** By the key of their body. */
  readonly faces = new Map<number, Map<number, Rgba>>();

  constructor(changes: readonly ListedChange[], moment: Moment, scene: Drawing['placements']) {
    // Later ones paint over earlier ones: a new colour is the least of changes, and faces say more than their part.
    for (const topic of PAINTED) {
      for (const { kind, [moment]: spot } of changes.filter((change) => change.topic === topic)) {
        if (!spot) continue;
        const [red, green, blue] = kind === 'moved' && moment === 'before' ? FORMER_COLOUR : CHANGE_COLOURS[kind];
        const colour: Rgba = [red, green, blue, 1];
        for (const placement of spot.placements) this.placements.set(placement, spot.faces ? undefined : colour);
        if (!spot.faces) continue;
        for (const key of new Set(spot.placements.map((placement) => scene[placement].body))) {
          const faces = this.faces.get(key) ?? new Map<number, Rgba>();
          this.faces.set(key, faces);
          for (const id of spot.faces) faces.set(id, colour);
        }
      }
    }
  }
}

/** Two models as one set of bodies: what they share once and in grey, and what differs from each, in colour. */
export class Overlay {
  readonly #marks: Readonly<Record<Moment, Marks>>;
  /** The stage keeps a body on the graphics card for as long as its mesh is the same object. */
  readonly #painted = { solid: new WeakMap<BodyMesh, BodyMesh>(), faint: new WeakMap<BodyMesh, BodyMesh>() };

  constructor(
    private readonly drawing: Drawing,
    private readonly comparison: ModelComparison,
    private readonly open: Moment,
  ) {
    const marksAt = (moment: Moment) =>
      new Marks(comparison.changes, moment, (moment === open ? drawing : comparison).placements);
    this.#marks = { before: marksAt('before'), after: marksAt('after') };
  }

  /** The bodies of one model in its own colours. Of the other model only those are at hand that a change names. */
  bodiesAt(moment: Moment): readonly DrawnBody[] {
    if (moment === this.open) return this.drawing.bodies;
    const { placements, meshes } = this.comparison;
    const byBody = new MultiMap<number, number>();
    placements.forEach(({ body }, placement) => byBody.add(body, placement));
    return meshes.map((mesh) => ({
      source: mesh,
      mesh,
      occurrences: byBody.all(mesh.key).map((placement): Occurrence => {
        const { matrix, hidden } = placements[placement];
        const offset = subtract(transformPoint(matrix, mesh.origin), this.drawing.origin);
        return { placement, hidden, matrix: [...matrix.slice(0, 12), ...offset, 1] };
      }),
    }));
  }

  /** With `seesThrough`, what is unchanged is faint. */
  bodies(seesThrough: boolean): DrawnBody[] {
    return [this.open, opposite(this.open)].flatMap((moment) => {
      const marks = this.#marks[moment];
      const isOpen = moment === this.open;
      return this.bodiesAt(moment).map(({ source, mesh, occurrences }) => ({
        source,
        mesh: this.#paint(mesh, marks.faces.get(mesh.key), seesThrough),
        occurrences: occurrences.map((each): Occurrence => {
          const placement = isOpen ? each.placement : -1;
          if (!marks.placements.has(each.placement)) {
            const [hidden, ghost] = [each.hidden || !isOpen, each.ghost || seesThrough];
            return { ...each, placement, hidden, ghost, colour: UNCHANGED };
          }
          return { ...each, placement, moment, colour: marks.placements.get(each.placement) };
        }),
      }));
    });
  }

  #paint(mesh: BodyMesh, colours: ReadonlyMap<number, Rgba> | undefined, seesThrough: boolean): BodyMesh {
    if (!colours) return mesh;
    const known = this.#painted[seesThrough ? 'faint' : 'solid'];
    const rest = seesThrough ? FAINT : UNCHANGED;
    const painted = known.get(mesh) ?? {
      ...mesh,
      faces: mesh.faces.map((face) => ({ ...face, colour: colours.get(face.id) ?? rest })),
    };
    known.set(mesh, painted);
    return painted;
  }
}
