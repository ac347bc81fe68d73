import { LIMITS } from '../base/limits';
import { MultiMap } from '../base/multi-map';
import { listIds } from '../base/wording';
import { finding } from '../check/finding';
import type { Code, Finding } from '../check/finding';
import { FLAW_CODES } from '../check/flaw-codes';
import type { ExportBody, ExportNode, Loose } from '../formats/export-model';
import type { BodyMesh } from '../mesh/body/body-mesh';
import { namedFaces, namedFrames } from '../shape/assembly/named-features';
import type { Scene } from '../shape/assembly/scene';
import { isPointCloud, treeOf } from '../shape/assembly/tree';
import type { Subject, TreeNode } from '../shape/assembly/tree';

/** What goes into an exported mesh file. */
export interface ExportSettings {
  /** Keeps the curves that lie beside solids and sheets. Those of a model that has nothing else are always kept. */
  readonly curves?: boolean;
  /** Leaves out the bodies and curves that the file marks invisible. */
  readonly skipHidden?: boolean;
  /** Indices of the placements to write; all if left out. */
  readonly placements?: readonly number[];
  /** The axis of the file that GLB turns upwards; Z if left out. */
  readonly up?: 'y' | 'z';
}

/** What a format can hold besides triangles. */
export interface Capacity {
  readonly name: string;
  /** Lines and points. */
  readonly hasLines: boolean;
  /** Named faces and coordinate systems. */
  readonly hasFeatures: boolean;
}

const NOTHING_LOOSE: Loose = { lines: [], points: [] };

/** Chooses what goes into an export, and notes the shape that cannot. */
export class ExportContents {
  readonly roots: ExportNode[];
  readonly bodies: ExportBody[] = [];
  private readonly wanted: ReadonlySet<number> | undefined;
  private readonly keepsCurves: boolean;
  /** How many of the placements before each have triangles. */
  private readonly withFaces = [0];
  private readonly loose = new Map<BodyMesh, Loose>();
  private readonly lost = new Map<Subject, { file: string | undefined; what: 'points' | 'curves' }>();
  private features = 0;

  constructor(
    private readonly scene: Scene,
    private readonly meshes: readonly BodyMesh[],
    private readonly format: Capacity,
    private readonly settings: ExportSettings,
  ) {
    this.wanted = settings.placements && new Set(settings.placements);
    for (const [k, { body }] of scene.placements.entries())
      this.withFaces.push(this.withFaces[k] + Number(meshes[body].indices.length > 0));
    this.keepsCurves = format.hasLines && (settings.curves === true || this.withFaces.at(-1) === 0);
    this.roots = treeOf(scene).flatMap((root) => this.convert(root, root));
  }

  /** One for the points and one for the curves of each file that are a part's shape, and are not written. */
  get findings(): Finding[] {
    const groups = new MultiMap<string, { id: number; file: string | undefined; what: string }>();
    for (const [{ id }, loss] of this.lost) groups.add(`${loss.what} ${loss.file}`, { id, ...loss });
    const { name, hasLines } = this.format;
    const why = hasLines ? 'beside faces they are written only if curves are asked for' : 'it holds only triangles';
    return Array.from(groups.values(), (group) => {
      const [{ what, file }] = group;
      const ids = [...new Set(group.map(({ id }) => id))];
      const message = `The ${name} file lacks the ${what} of ${listIds(ids)}: ${why}.`;
      return finding(FLAW_CODES.get('not-drawn') as Code, message, ids, file === undefined ? {} : { file });
    });
  }

  private convert(node: TreeNode, parent: TreeNode): ExportNode[] {
    if (node.subject.kind === 'body') return this.convertBody(node, parent);
    const { subject, usage, matrix, first, end } = node;
    const children = node.children.flatMap((child) => this.convert(child, node));
    if (children.length > 0 || (first === end && !this.wanted))
      for (const frame of this.within(() => namedFrames(subject)))
        children.push({ name: frame.name, matrix: frame.matrix, children: [] });
    return children.length > 0 ? [{ name: subject.name, occurrence: usage, matrix, children }] : [];
  }

  private convertBody({ subject, matrix, first }: TreeNode, part: TreeNode): ExportNode[] {
    const placed = this.scene.placements[first];
    const mesh = this.meshes[placed.body];
    const isHidden = () => placed.hidden || (mesh.faces.length > 0 && mesh.faces.every(({ hidden }) => hidden));
    if (this.wanted?.has(first) === false || (this.settings.skipHidden && isHidden())) return [];

    const all = this.looseIn(mesh);
    const isMeasured = all.points.length > 0 && isPointCloud(subject);
    const loose = this.keepsCurves || (isMeasured && this.format.hasLines) ? all : NOTHING_LOOSE;
    const hasSome = ({ lines, points }: Loose) => lines.length + points.length > 0;
    // Curves are construction geometry only in a part that has faces, or components with some.
    if (hasSome(all) && loose !== all && (isMeasured || this.withFaces[part.first] === this.withFaces[part.end]))
      this.lost.set(subject, { file: mesh.file, what: all.lines.length > 0 ? 'curves' : 'points' });
    if (mesh.indices.length === 0 && !hasSome(loose)) return [];

    const named = this.within(() => namedFaces(subject));
    const path = [...placed.path, subject.name];
    const body = { mesh, matrix: placed.matrix, colour: placed.colour, path, loose, named };
    this.bodies.push(body);
    return [{ name: subject.name, matrix, children: [], body }];
  }

  private within<Feature>(read: () => readonly Feature[]): readonly Feature[] {
    const features = this.format.hasFeatures ? read() : [];
    if (this.features + features.length > LIMITS.namedFeatures) return [];
    this.features += features.length;
    return features;
  }

  private looseIn(mesh: BodyMesh): Loose {
    const known = this.loose.get(mesh);
    if (known) return known;
    const { skipHidden } = this.settings;
    const wires = mesh.edges.filter(({ role, segmentCount }) => role === 'wire' && segmentCount > 0);
    const hidden = new Set(skipHidden ? mesh.hiddenVertexIds : []);
    // Beside curves, vertices are their ends or the points that they were made from.
    const hasPoints = mesh.kind === 'wire' && wires.length === 0;
    const numbers = Array.from({ length: hasPoints ? mesh.vertexPositions.length / 3 : 0 }, (_, k) => k);
    const loose = {
      lines: wires.filter((wire) => !(skipHidden && wire.hidden)),
      points: numbers.filter((k) => !hidden.has(mesh.vertexIds[k])),
    };
    this.loose.set(mesh, loose);
    return loose;
  }
}
