import { Pin, PinOff, X } from 'lucide-react';
import type { Code, Finding } from '../../check/finding';
import { harmOf } from '../../check/impact/harm';
import type { InstanceDescription } from '../../session/view-data';
import { clearHighlight } from '../actions/select';
import { ManualLink, topicOfCode } from '../chrome/ManualLink';
import { drawing } from '../state/drawing';
import { toggleMark, useSelection } from '../state/selection';
import type { Selection } from '../state/selection';
import { useSession } from '../state/session';
import { showInText, showLine } from '../state/text';
import { formatPoint, restate, useUnit } from '../state/unit';
import { count, measure } from '../words';
import { Link, LinkedText } from '../workbench/links';
import { BaseGeometrySwitch } from './BaseGeometrySwitch';
import { HarmIcon } from './HarmIcon';
import { Remedy } from './Remedy';
import { inUnit, messageIn } from './lengths';

const IMPACTS = {
  shape: 'An importer may lose, distort or misplace geometry',
  data: 'An importer may lose names, colours, properties or PMI',
  none: 'None: importers pass over it',
};

function FindingFacts({ finding, kind }: { finding: Finding; kind: Code | undefined }) {
  const { code, severity, file, line, column, rule, measured, limit, unit, point, impact, part } = finding;
  const shownUnit = useUnit();
  const size = (value: number) => inUnit(measure(value, unit), shownUnit);
  const facts = Object.entries({
    Meaning: kind?.explanation,
    Cause: kind?.cause,
    // What Steplens could not check says nothing of importers.
    Impact: impact && severity !== 'limitation' && IMPACTS[impact],
    Part: part,
    Rule: rule && <Link onFollow={() => showInText('schema', { name: rule }, file)}>{rule}</Link>,
    File: file,
    Line: line !== undefined && (
      <Link onFollow={() => showLine({ finding }, file)}>
        {line}
        {column !== undefined && `, column ${column}`}
      </Link>
    ),
    Measured: measured !== undefined && size(measured),
    Limit: limit !== undefined && size(limit),
    At: point && formatPoint(point, shownUnit),
    Code: (
      <>
        <ManualLink to={topicOfCode(code)}>{code}</ManualLink> ({severity})
      </>
    ),
    'Part 59': kind?.part59?.join(', '),
    SASIG: kind?.sasig?.join(', '),
  }).filter(([, value]) => value);
  return (
    <dl>
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function InstanceText({ description, file }: { description: InstanceDescription; file: string | undefined }) {
  const { id, entity, summary, line, record, text } = description;
  const unit = useUnit();
  return (
    <figure>
      <figcaption>
        <span>
          <b>#{id}</b> {restate(summary, unit) || entity.toLowerCase()}
        </span>
        {line !== undefined && (
          <span>
            <Link onFollow={() => showLine({ instance: id }, file)}>
              {record && `${record}, `}line {line}
            </Link>
          </span>
        )}
      </figcaption>
      <pre>
        <LinkedText text={text} file={file} />
      </pre>
    </figure>
  );
}

function titleOf(
  { finding, descriptions, placement, placements, linked, stays }: Selection,
  code: Code | undefined,
): string {
  if (finding) return code?.title ?? finding.code;
  if ((placement === undefined && !placements && !linked && !stays) || descriptions.length === 0)
    return 'Changed instances';
  // A tolerance is a complex instance, with more names than a heading has room for.
  const { id, entity } = descriptions[0];
  return `#${id} ${stays ? entity.split(' + ').at(-1) : entity}`;
}

/** Says what is highlighted: a finding, an element that was clicked, or what a repair changed. */
export function Details() {
  const selection = useSelection((state) => state.highlight);
  const isMarked = useSelection(({ marks, highlight }) => marks.some(({ key }) => key === highlight?.key));
  const codes = useSession((state) => state.result?.codes);
  const unit = useUnit();
  if (!selection) return null;
  const { finding, descriptions, elements, placement, instanceCount } = selection;
  const code = finding && codes?.get(finding.code);
  const path = placement === undefined ? '' : drawing.placements[placement]?.path.join(' › ');
  const isDrawn = [selection.placements ?? [], elements.bodies, elements.faces, elements.edges, elements.vertices].some(
    (ids) => ids.length > 0,
  );
  return (
    <section className="details" aria-label="Selection">
      <div className="details-heading">
        {finding && <HarmIcon harm={harmOf(finding)} />}
        <h3 aria-live="polite">{titleOf(selection, code)}</h3>
        {isDrawn && (
          <button className="button small" title="Keep it lit (M)" aria-keyshortcuts="M" onClick={() => toggleMark()}>
            {isMarked ? <PinOff /> : <Pin />} {isMarked ? 'Unmark' : 'Mark'}
          </button>
        )}
        <button className="icon-button" aria-label="Clear the highlight" onClick={clearHighlight}>
          <X />
        </button>
      </div>
      <div className="details-body" key={selection.key} tabIndex={0}>
        {finding && (
          <p>
            <LinkedText text={messageIn(finding, unit)} file={finding.file} />
          </p>
        )}
        {code?.remedy && (
          <p>
            <span className="muted">Remedy:</span> <Remedy text={code.remedy} />
          </p>
        )}
        {path && <p className="muted">{path}</p>}
        {!finding && elements.file && <p className="muted">In {elements.file}</p>}
        {finding && <FindingFacts finding={finding} kind={code} />}
        {isDrawn && <BaseGeometrySwitch />}
        {descriptions.map((description, index) => (
          <InstanceText key={index} description={description} file={elements.file} />
        ))}
        {descriptions.length > 0 && instanceCount > descriptions.length && (
          <p className="muted">and {count(instanceCount - descriptions.length)} more</p>
        )}
      </div>
    </section>
  );
}
