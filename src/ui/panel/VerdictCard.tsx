import { CircleCheck, CircleDashed, CirclePause, CircleX, LoaderCircle, ScanSearch } from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import { useMemo } from 'react';
import type { ReactNode } from 'react';
import type { CheckResult } from '../../protocol/model';
import { resume } from '../actions/model';
import { useSession } from '../state/session';
import { plural } from '../words';
import { verdictOf } from './verdict';

const ICONS = { failed: CircleX, incomplete: CircleDashed, passed: CircleCheck };
const STEPS = { read: 'Reading…', mesh: 'Drawing…', check: 'Checking…', repair: 'Repairing…', tool: 'Working…' };

function Card(props: { outcome: string; icon: LucideIcon; headline: string; detail: string; children?: ReactNode }) {
  return (
    <div className="verdict" data-outcome={props.outcome}>
      <props.icon />
      <div>
        <h2>{props.headline}</h2>
        <p>{props.detail}</p>
      </div>
      {props.children}
    </div>
  );
}

function ResultCard({ result: { findings, settings, report } }: { result: CheckResult }) {
  const { outcome, headline, counts } = useMemo(() => verdictOf(findings), [findings]);
  const repaired = useSession((state) => state.modifiedName !== undefined);
  const edited = useSession((state) => state.repair?.repairs.some(({ isEdit }) => isEdit));
  const tally = counts.map(([severity, number]) => plural(number, severity)).join(', ') || 'No findings';
  const detail = `${tally} at level ${settings.level}${repaired ? `, after ${edited ? 'editing' : 'repair'}` : ''}`;
  const isUnproved = outcome !== 'failed' && report.verdict === 'fragile';
  const tone = isUnproved ? 'incomplete' : outcome;
  const doubt = isUnproved ? '. The shape rests on a guess or on accepted gaps.' : '';
  return <Card outcome={tone} icon={ICONS[tone]} headline={headline} detail={detail + doubt} />;
}

function CurrentCard() {
  const result = useSession((state) => state.result);
  const step = useSession((state) => state.activity?.step);
  const isOpen = useSession((state) => state.summary !== undefined);
  if (result) return <ResultCard result={result} />;
  if (step) return <Card outcome="busy" icon={LoaderCircle} headline={STEPS[step]} detail="No verdict yet" />;
  if (!isOpen) return <Card outcome="none" icon={ScanSearch} headline="No model" detail="Open a file to check it" />;
  return (
    <Card outcome="incomplete" icon={CirclePause} headline="Not checked" detail="Stopped before the checks ended">
      <button className="button" onClick={resume}>
        Resume
      </button>
    </Card>
  );
}

export function VerdictCard() {
  return (
    <section aria-label="Verdict" aria-live="polite">
      <CurrentCard />
    </section>
  );
}
