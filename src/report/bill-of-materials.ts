import { atOnce } from '../base/work';
import type { Work } from '../base/work';
import { lacksFile } from '../measure/masses';
import type { Session } from '../session/session';
import type { Scene } from '../shape/assembly/scene';
import { factsOf, treeOf } from '../shape/assembly/tree';
import type { Subject, TreeNode } from '../shape/assembly/tree';
import { writeCsv } from '../text/csv';
import type { Cell } from '../text/csv';
import { checkArguments } from './arguments';
import { PropertyColumns } from './properties/bill-columns';

/** How `billOfMaterials` lists the parts: below their assemblies, or each once with its total. */
export type BillLayout = 'indented' | 'flat';

/** The occurrences of one product. */
type Line = TreeNode[];

const COLUMNS = ['part number', 'name', 'description', 'revision', 'type', 'quantity'];

/** The nearest products. Shapes that no product owns are looked through. */
const productsAmong = (nodes: readonly TreeNode[]): TreeNode[] =>
  nodes.flatMap((node) => (node.subject.kind === 'product' ? node : productsAmong(node.children)));

const withComponents = (node: TreeNode): TreeNode[] => [node, ...productsAmong(node.children).flatMap(withComponents)];

function tally(nodes: readonly TreeNode[]): Line[] {
  const lines: Line[] = [];
  const known = new Map<Subject, Line[]>();
  for (const node of nodes) {
    // Each assembly file that uses a part file has a product of its own for it.
    const [source = node.subject] = node.subject.contents;
    const alike = known.get(source) ?? [];
    known.set(source, alike);
    const line = alike.find(([other]) => other.subject.number === node.subject.number);
    if (line) line.push(node);
    else lines.push(alike[alike.push([node]) - 1]);
  }
  return lines;
}

function cellsOf([node, ...others]: Line, scene: Scene): Cell[] {
  const { number, description, revision } = factsOf(node.subject);
  const type = productsAmong(node.children).length > 0 ? 'assembly' : lacksFile(node, scene) ? 'missing file' : 'part';
  return [number, node.subject.name, description, revision, type, 1 + others.length];
}

interface Row {
  readonly cells: readonly Cell[];
  /** Its occurrences in the whole model. */
  readonly nodes: readonly TreeNode[];
}

/** `lists` has the components of each occurrence of one assembly. The first gives the rows. */
function indented(scene: Scene, lists: readonly (readonly TreeNode[])[], level: number): Row[] {
  const everywhere = new Map(tally(lists.flatMap(productsAmong)).map((line) => [line[0], line]));
  return tally(productsAmong(lists[0])).flatMap((line) => {
    const nodes = everywhere.get(line[0]) ?? line;
    const below = nodes.map(({ children }) => children);
    return [{ cells: [level, ...cellsOf(line, scene), nodes.length], nodes }, ...indented(scene, below, level + 1)];
  });
}

/** `billOfMaterials` in steps. Parts that have a density are measured. */
export function* writeBill(scene: Scene, layout: BillLayout): Work<string> {
  scene.requireWhole();
  const roots = treeOf(scene);
  const titles = layout === 'flat' ? COLUMNS : ['level', ...COLUMNS, 'total quantity'];
  const rows =
    layout === 'flat'
      ? tally(productsAmong(roots).flatMap(withComponents)).map((nodes) => ({ cells: cellsOf(nodes, scene), nodes }))
      : indented(scene, [roots], 0);
  const properties = new PropertyColumns(scene);
  const lines = [];
  for (const { cells, nodes } of rows) lines.push([...cells, ...(yield* properties.cells(nodes))]);
  return writeCsv([...titles, ...properties.titles(titles)], lines);
}

/**
 * The list of parts as CSV. `indented` lists the components below each assembly, and `flat` every product once with its
 * total.
 */
export function billOfMaterials(session: Session, layout: BillLayout = 'indented'): string {
  checkArguments('billOfMaterials', { session, layout });
  return atOnce(writeBill(session.assembly, layout));
}
