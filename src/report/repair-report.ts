import { CODES } from '../check/catalogue';
import { REPAIRS } from '../repair/catalogue';
import type { Session } from '../session/session';
import type { RepairOutcome } from '../session/view-data';
import { checkArguments } from './arguments';
import { explainRemaining } from './remaining';
import type { Remaining } from './remaining';

/** What a repair adds to the result of `checkReport`: what was done, what was not, and why each fault stays. */
export function repairReport(
  session: Session,
  outcome: RepairOutcome,
): Pick<RepairOutcome, 'repairs' | 'rolledBack'> & Remaining {
  checkArguments('repairReport', { session, outcome });
  const { repairs, rolledBack } = outcome;
  const remaining = explainRemaining(outcome, session.summary.exporter, { codes: CODES, repairs: REPAIRS });
  return { repairs, rolledBack, ...remaining };
}
