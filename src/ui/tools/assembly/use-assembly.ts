import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { MultiMap } from '../../../base/multi-map';
import type { Finding } from '../../../check/finding';
import { harmOf, rankOf } from '../../../check/impact/harm';
import type { WeighedProperties } from '../../../measure/part-properties';
import type { AssemblyTree } from '../../../session/views/assembly-tree';
import { toolEngine } from '../../engine/tools';
import { drawing } from '../../state/drawing';
import { notifyError } from '../../state/notices';
import { useSession } from '../../state/session';
import { indexVisibility } from './hiding';
import type { VisibilityOf } from './hiding';

export const engine = toolEngine('assembly');

/** The answer to a question, once it has come and for as long as the question is the same. */
function useAnswer<Answer>(ask: (() => Promise<Answer>) | undefined, failure: string): Answer | undefined {
  const [known, setKnown] = useState<{ ask: unknown; answer: Answer }>();
  useEffect(() => {
    let isWanted = true;
    ask?.().then(
      (answer) => isWanted && setKnown({ ask, answer }),
      (error) => isWanted && notifyError(failure, error),
    );
    return () => void (isWanted = false);
  }, [ask, failure]);
  return known?.ask === ask ? known?.answer : undefined;
}

/** The tree of the scene that is drawn. */
export function useTree(): AssemblyTree | undefined {
  const scene = useSyncExternalStore(drawing.subscribe, () =>
    drawing.complete || drawing.placements.length > 0 ? drawing.placements : undefined,
  );
  const ask = useMemo(() => scene && (() => engine.tree()), [scene]);
  return useAnswer(ask, 'The assembly could not be listed');
}

/** What the file states for a node comes at once, and the mass once the model is meshed and the node measured. */
export function useProperties(tree: AssemblyTree, node: number): WeighedProperties {
  const meshed = useSession((state) => state.meshed);
  const ask = useMemo(() => tree && (() => engine.properties(node)), [tree, node]);
  const stated = useAnswer(ask, 'The properties could not be read');
  const weigh = useMemo(() => (meshed && stated ? () => engine.weighed(node) : undefined), [meshed, stated, node]);
  useEffect(() => weigh && (() => void engine.stopWeighing()), [weigh]);
  return useAnswer(weigh, 'The mass could not be worked out') ?? stated ?? {};
}

export function useVisibilityIndex(): VisibilityOf {
  // A drawing adds to its list of bodies, and starts a new one for any other change.
  const bodies = useSyncExternalStore(drawing.subscribe, () => drawing.bodies);
  const count = useSyncExternalStore(drawing.subscribe, () => drawing.bodies.length);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- They stand for the drawing, which the index reads.
  return useMemo(() => indexVisibility(), [bodies, count]);
}

export type FindingsOf = (node: number) => readonly Finding[];

function findingsByNode(tree: AssemblyTree, findings: readonly Finding[], owners: readonly number[][]): FindingsOf {
  const own = new MultiMap<number, number>();
  owners.forEach((subjects, index) => subjects.forEach((subject) => own.add(subject, index)));
  const known = new Map<number, Finding[]>();
  return (node) => {
    let found = known.get(tree.subject[node]);
    if (!found) {
      const subjects = new Set(tree.subject.subarray(node, tree.next[node]));
      const indices = new Set([...subjects].flatMap((subject) => own.all(subject)));
      found = Array.from(Int32Array.from(indices).sort(), (index) => findings[index]).sort(
        (a, b) => rankOf(harmOf(b)) - rankOf(harmOf(a)),
      );
      known.set(tree.subject[node], found);
    }
    return found;
  };
}

/** The findings in a node and all below it, most harmful first. Each counts once, however often its part occurs. */
export function useFindings(tree: AssemblyTree): FindingsOf {
  const findings = useSession((state) => state.result?.findings);
  const ask = useMemo(
    () => findings && (() => engine.owners(findings.map(({ instances, file }) => ({ id: instances[0], file })))),
    [findings],
  );
  const owners = useAnswer(ask, 'The findings could not be counted by part');
  useEffect(() => () => void engine.stopSearch(), [ask]);

  return useMemo(
    () => (findings && owners ? findingsByNode(tree, findings, owners) : () => []),
    [tree, findings, owners],
  );
}
