import type { AssemblyTree } from '../../../session/views/assembly-tree';
import { useSelection } from '../../state/selection';
import { count } from '../../words';

export function PartFacts({ tree, node }: { readonly tree: AssemblyTree; readonly node: number }) {
  const finding = useSelection((state) => state.finding);
  const { name, number, description, revision, quantity, file, documents } = tree.subjects[tree.subject[node]];
  const facts = [
    ['Part number', number],
    ['Description', description],
    ['Revision', revision],
    ['Occurrence', tree.usageNames[tree.usageName[node]]],
    ['Quantity', count(quantity)],
    ['In file', file],
    ...documents.map((document) => ['Document', [document.name, document.description].filter(Boolean).join(': ')]),
  ].filter(([, value]) => value);
  return (
    <section className="part-facts" aria-label="Part" tabIndex={0}>
      {finding && <p className="part-finding">{finding.message}</p>}
      <h3>{name}</h3>
      <dl>
        {facts.map(([label, value], index) => (
          <div key={index}>
            <dt className="muted">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
