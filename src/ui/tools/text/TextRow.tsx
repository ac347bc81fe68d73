import type { Row } from '../../../session/views/text/rows';
import { Link } from '../../workbench/links';
import { followLink } from './navigation';

const CHANGES = {
  changed: 'Changed since the file was read. Click its number for the present text.',
  deleted: 'Deleted since the file was read.',
};

export function TextRow({ row, isFirst }: { readonly row: Row; readonly isFirst: boolean }) {
  const { line, startsLine, tokens, mark, change, file, instance } = row;
  return (
    <div className="text-row" data-change={change} aria-current={mark && 'location'}>
      <span className="text-line" title={change && CHANGES[change]}>
        {change && (
          <b aria-label={change} role="img">
            {change === 'changed' ? '± ' : '− '}
          </b>
        )}
        {instance === undefined ? (
          (startsLine || isFirst) && line
        ) : (
          <Link title={`Show what this record has become: #${instance}`} onFollow={() => followLink(`#${instance}`)}>
            {line}
          </Link>
        )}
      </span>
      <code>
        {mark && <mark style={{ left: `${mark.start}ch`, width: `${Math.max(1, mark.end - mark.start)}ch` }} />}
        {tokens.map(({ text, tone, link }, index) => (
          <span key={index} className={tone && `syntax-${tone}`}>
            {link ? <Link onFollow={() => followLink(link, file)}>{text}</Link> : text}
          </span>
        ))}
      </code>
    </div>
  );
}
