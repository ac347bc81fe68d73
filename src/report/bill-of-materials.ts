import type { Session } from '../session/session';
import type { Scene } from '../shape/assembly/scene';
import { factsOf, treeOf, withContents } from '../shape/assembly/tree';
import type { Subject, TreeNode } from '../shape/assembly/tree';
import { writeCsv } from '../text/csv';
import type { Cell } from '../text/csv';
import { checkArguments } from './arguments';

export type BillLayout = 'indented' | 'flat';

interface Line {
  /** The first of its occurrences. */
  readonly node: TreeNode;
  quantity: number;
}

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
    const line = alike.find((other) => other.node.subject.number === node.subject.number);
    if (line) line.quantity++;
    else lines.push(alike[alike.push({ node, quantity: 1 }) - 1]);
  }
  return lines;
}

function cellsOf({ node, quantity }: Line, { missingFiles }: Scene): Cell[] {
  const { number, description, revision } = factsOf(node.subject);
  const lacksFile = withContents(node.subject).some(({ files, shapes }) =>
    missingFiles.some(({ name, holder }) => holder === shapes && files.includes(name)),
  );
  const type = productsAmong(node.children).length > 0 ? 'assembly' : lacksFile ? 'missing file' : 'part';
  return [number, node.subject.name, description, revision, type, quantity];
}

function indented(scene: Scene, nodes: readonly TreeNode[], level: number, parents: number): Cell[][] {
  return tally(productsAmong(nodes)).flatMap((line) => [
    [level, ...cellsOf(line, scene), parents * line.quantity],
    ...indented(scene, line.node.children, level + 1, parents * line.quantity),
  ]);
}

/** CSV. `indented` lists the components below each assembly, `flat` every product once with its total. */
export function billOfMaterials(session: Session, layout: BillLayout = 'indented'): string {
  checkArguments('billOfMaterials', { session, layout });
  const scene = session.assembly;
  scene.requireWhole();
  const roots = treeOf(scene);
  return layout === 'flat'
    ? writeCsv(
        COLUMNS,
        tally(productsAmong(roots).flatMap(withComponents)).map((line) => cellsOf(line, scene)),
      )
    : writeCsv(['level', ...COLUMNS, 'total quantity'], indented(scene, roots, 0, 1));
}
