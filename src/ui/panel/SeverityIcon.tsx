import { CircleDashed, CircleX, Info, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { Severity } from '../../check/finding';

const LOOKS = {
  remark: [Info, 'info'],
  warning: [TriangleAlert, 'warning'],
  limitation: [CircleDashed, 'incomplete'],
  error: [CircleX, 'error'],
  violation: [OctagonAlert, 'error'],
  fatal: [OctagonAlert, 'error'],
} as const;

export function SeverityIcon({ severity }: { severity: Severity }) {
  const [Icon, tone] = LOOKS[severity];
  return <Icon className={`tone-${tone}`} role="img" aria-label={severity} />;
}
