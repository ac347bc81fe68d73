import type { TextSource } from '../../../protocol/tools/text';
import { toolEngine } from '../../engine/tools';
import { useSession } from '../../state/session';
import type { SessionState } from '../../state/session';
import { useText } from '../../state/text';
import type { Tab } from '../../state/text';

export const engine = toolEngine('text');

/** Nothing while the tab has no text. */
export function sourceOf(
  tab: Tab,
  file: string | undefined,
  { result, partFiles }: Pick<SessionState, 'result' | 'partFiles'> = useSession.getState(),
  other = useText.getState().other,
): TextSource | undefined {
  if (tab === 'log') return result && { tab, report: { ...result.report, findings: [] }, partFiles };
  if (tab === 'other') return other && { tab, blob: other.blob, serial: other.serial };
  return { tab, file };
}
