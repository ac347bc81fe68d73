import { useId } from 'react';
import type { Extraction } from '../../../protocol/tools/toolbox';
import type { AssemblyTree } from '../../../session/views/assembly-tree';
import { saveFile } from '../../actions/files/save-file';
import { runToolTask, useIsReady } from '../../actions/tool-task';
import { toolEngine } from '../../engine/tools';
import { drawing } from '../../state/drawing';
import { notify } from '../../state/notices';
import { count, fileSize } from '../../words';
import type { VisibilityOf } from './hiding';
import { ancestorsOf } from './rows';

const engine = toolEngine('toolbox');

function extract(what: Extraction): Promise<void> {
  return runToolTask('extract', 'Extracting', {
    call: (onProgress) => engine.extract(what, onProgress),
    done({ file, notes }) {
      saveFile(file);
      const tone = notes.some(({ kind }) => kind !== 'done') ? 'warning' : 'info';
      const message = notes.map((note) => note.message).join(' ');
      notify({ tone, title: `Saved ${file.name}, ${fileSize(file.size)}`, message });
    },
    failed: (message) => notify({ tone: 'error', title: 'Nothing was extracted', message }),
  });
}

/** The part or assembly that a node is, or lies in, with the number of its own bodies. */
function partAt(tree: AssemblyTree, chosen: number) {
  const kindOf = (node: number) => tree.subjects[tree.subject[node]].kind;
  const node = [chosen, ...ancestorsOf(tree, chosen)].find((each) => ['product', 'shape'].includes(kindOf(each)));
  if (node === undefined) return undefined;
  let bodies = 0;
  for (let child = node + 1; child < tree.next[node]; child = tree.next[child]) if (kindOf(child) === 'body') bodies++;
  const { id, file, name, isAssembly } = tree.subjects[tree.subject[node]];
  return { address: { id, file }, name, isAssembly, bodies };
}

const hiddenPlacements = (visibilityOf: VisibilityOf) =>
  [...drawing.placements.keys()].filter((placement) => visibilityOf(placement, placement + 1).isHidden);

interface Props {
  readonly tree: AssemblyTree;
  readonly node: number;
  readonly visibilityOf: VisibilityOf;
}

/** Saves some of the model as STEP files of its own. */
export function ExtractMenu({ tree, node, visibilityOf }: Props) {
  const id = useId();
  const isReady = useIsReady();
  const part = partAt(tree, node);
  const { hidden, isHidden } = visibilityOf(0, drawing.placements.length);
  const item = (name: string, use: string, what: (() => Extraction) | undefined) => (
    <button popoverTarget={id} popoverTargetAction="hide" disabled={!what} onClick={() => what && void extract(what())}>
      <b>{name}</b> <span className="muted">{use}</span>
    </button>
  );
  return (
    <>
      <button className="button small" popoverTarget={id} disabled={!isReady}>
        Extract…
      </button>
      <div id={id} className="menu report-menu extract-menu" popover="auto" role="dialog" aria-label="Save as STEP">
        <h2>Save as STEP</h2>
        {part &&
          item(
            `${part.isAssembly ? 'The assembly' : 'The part'} ${part.name}`,
            'In its own axes, with its colours, properties and PMI',
            () => ({ kind: 'part', part: part.address }),
          )}
        {part &&
          part.bodies > 1 &&
          item(`Each body of ${part.name}`, 'A zip with a file for each', () => ({
            kind: 'bodies',
            part: part.address,
          }))}
        {item('All parts', 'A zip with a file for each, and a list of their quantities', () => ({ kind: 'all' }))}
        {item(
          'The model without what is hidden',
          isHidden
            ? 'All is hidden'
            : hidden > 0
              ? `Leaves out ${count(hidden)} ${hidden === 1 ? 'body' : 'bodies'}`
              : 'Nothing is hidden',
          hidden > 0 && !isHidden ? () => ({ kind: 'shown', hidden: hiddenPlacements(visibilityOf) }) : undefined,
        )}
      </div>
    </>
  );
}
