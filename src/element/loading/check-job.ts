import { bytesOf } from '../../archive/loose-files';
import { CODES } from '../../check/catalogue';
import { verdictOf } from '../../check/impact/harm';
import { gatherProblems, groupTitle } from '../../report/finding-groups';
import { headlineOf } from '../../report/headline';
import { checkReport } from '../../report/report';
import { Session } from '../../session/session';
import type { TaskOptions } from '../../session/view-data';
import type { CheckJob, Checked } from './messages';
import { tell } from './serve';

/** Following a finding to what is drawn may take thousands of steps, and a file may have as many findings of a kind. */
const MOST_LOCATED = 500;

export async function checkJob({ root, files, level }: CheckJob): Promise<Checked> {
  const options: TaskOptions = { onProgress: (value) => tell({ type: 'progress', value }) };
  const byPath = new Map(files.map((file) => [file.path, file]));
  async function read(path: string): Promise<Uint8Array> {
    const file = byPath.get(path);
    if (file && 'blob' in file) return bytesOf(file.blob);
    throw new Error(file?.why);
  }
  const session = await Session.open(root, await read(root), options);
  await session.loadParts({ paths: [...byPath.keys()], read }, options);
  const findings = await session.check({ level }, options);
  const report = {
    ...checkReport(session, { level }, findings),
    verdict: verdictOf(findings, level),
    contents: await session.contents(options),
  };
  const groups = gatherProblems(findings)
    .flatMap((problem) => [problem, ...problem.consequences])
    .map((group) => ({ title: groupTitle(group, CODES), severity: group.severity, findings: group.findings }));
  const located = groups.flatMap((group) => group.findings.slice(0, MOST_LOCATED));
  const elements = new Map(located.map((finding) => [finding, session.elementsOf(finding.instances, finding.file)]));
  return { report, headline: headlineOf(report), groups, elements };
}
