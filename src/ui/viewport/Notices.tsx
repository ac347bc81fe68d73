import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { readAgain } from '../actions/files/open';
import { dismiss, useNotices } from '../state/notices';
import type { Notice } from '../state/notices';
import { useSession } from '../state/session';
import { count } from '../words';
import { Link } from '../workbench/links';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };
const MOST_LISTED = 50;

function OtherModels({ paths }: { paths: readonly string[] }) {
  const isOpen = useSession(({ source }) => source !== undefined);
  return (
    <ul className="other-models">
      {paths.slice(0, MOST_LISTED).map((root) => (
        <li key={root}>{isOpen ? <Link onFollow={() => readAgain({ root })}>{root}</Link> : root}</li>
      ))}
      {paths.length > MOST_LISTED && <li>and {count(paths.length - MOST_LISTED)} more</li>}
    </ul>
  );
}

export function NoticeCard({ notice, onDismiss }: { notice: Notice; onDismiss?: () => void }) {
  const { tone, title, message, findings = [], others } = notice;
  const Icon = ICONS[tone];
  return (
    <div className="notice" role={tone === 'info' ? 'status' : 'alert'}>
      <Icon className={`tone-${tone}`} />
      <div>
        <strong>{title}</strong>
        {message && <p>{message}</p>}
        {others && <OtherModels paths={others} />}
        {findings.length > 0 && (
          <ul>
            {findings.slice(0, MOST_LISTED).map(({ line, rule, code, message }, index) => (
              <li key={index}>
                <code>
                  {line !== undefined && `Line ${line} · `}
                  {rule ?? code}
                </code>
                {message}
              </li>
            ))}
            {findings.length > MOST_LISTED && <li>and {count(findings.length - MOST_LISTED)} more</li>}
          </ul>
        )}
      </div>
      {onDismiss && (
        <button className="icon-button" aria-label="Dismiss" onClick={onDismiss}>
          <X />
        </button>
      )}
    </div>
  );
}

export function Notices() {
  const notices = useNotices((state) => state.notices);
  const result = useSession((state) => state.result);
  // Most other findings of such a file follow from this one, so it must not be just a row among them.
  const truncation = result?.findings.find(({ code }) => code === 'syntax.truncated');
  return (
    <div className="notices">
      {truncation && (
        <NoticeCard
          notice={{
            tone: 'error',
            title: `${truncation.file ?? 'This file'} is truncated`,
            message: `${truncation.message} Whatever could be read is shown.`,
          }}
        />
      )}
      {notices.map((notice) => (
        <NoticeCard key={notice.title} notice={notice} onDismiss={() => dismiss(notice)} />
      ))}
    </div>
  );
}
