import { expose } from 'comlink';
import type { LooseFile } from '../../src/archive/loose-files';
import { drawPicture } from '../../src/picture/draw';
import { encodePng } from '../../src/picture/png';
import type { BatchWorker, Conditions } from '../../src/protocol/batch';
import { assessmentOf, outcomeOf, outlookOf } from '../../src/report/overview/assess';
import { repairReport } from '../../src/report/repair-report';
import { checkReport, fatalReport } from '../../src/report/report';
import type { Report } from '../../src/report/report';
import { UnreadableFile } from '../../src/scene/read-model';
import { Session } from '../../src/session/session';
import { runTask } from '../../src/session/task';
import type { TaskOptions } from '../../src/session/view-data';
import { FilePool } from '../file-pool';
import { releasingCallbacks } from '../release-callbacks';
import { SchemaCache } from '../schema-cache';
import { TaskQueue } from '../task-queue';
import { companionsIn } from './companions';
import { pack } from './pack';

/** Twice what the table shows, for dense screens and for print. */
const THUMBNAIL = { width: 256, height: 192 };

const tasks = new TaskQueue();
const schemas = new SchemaCache();
let checked: { session: Session; conditions: Conditions; report: Report } | undefined;

async function open(files: readonly LooseFile[], conditions: Conditions, options: TaskOptions): Promise<Session> {
  checked = undefined;
  const pool = new FilePool(files);
  const [{ path }] = files;
  const session = await Session.open(path, await pool.read(path), { ...options, ...conditions.reading });
  await session.loadParts(pool, options);
  await schemas.supply(session, conditions.schemas, options);
  return session;
}

/** The checks reuse what meshing has found out, so the picture costs little more than its drawing. */
async function thumbnailOf(session: Session, { colours }: Conditions, options: TaskOptions): Promise<Blob | undefined> {
  const { placements } = await session.scene(options);
  const meshes = await session.mesh(undefined, undefined, options);
  const picture = await runTask('Drawing', drawPicture(meshes, placements, { ...THUMBNAIL, colours }), options);
  return picture && new Blob([encodePng(picture)], { type: 'image/png' });
}

const stored = (report: Report) => new Blob([JSON.stringify(report)]);

const endpoint: BatchWorker = {
  companions: companionsIn,

  check: (files, conditions, onProgress) =>
    tasks.run(onProgress, async (options) => {
      const { settings, unit } = conditions;
      let session;
      try {
        session = await open(files, conditions, options);
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        const report = fatalReport(files[0].path, settings.level, error.finding);
        return { ...assessmentOf(report, unit), report: stored(report) };
      }
      const picture = await thumbnailOf(session, conditions, options);
      const findings = await session.check(settings, options);
      const report = { ...checkReport(session, settings, findings), contents: await session.contents(options) };
      checked = { session, conditions, report };
      return { ...assessmentOf(report, unit), picture, report: stored(report) };
    }),

  forecast: (onProgress) =>
    tasks.run(onProgress, async (options) => {
      const model = checked;
      checked = undefined;
      if (!model) return {};
      const { session, conditions, report } = model;
      return outlookOf(report, await session.forecast(conditions.settings, options), conditions.unit);
    }),

  repair: (files, conditions, unsafe, onProgress) =>
    tasks.run(onProgress, async (options) => {
      const { settings, unit } = conditions;
      const session = await open(files, conditions, options);
      const outcome = await session.repair({ ...settings, unsafe }, options);
      const report = { ...checkReport(session, settings, outcome.findings), ...repairReport(session, outcome) };
      const copies = session
        .modifiedFiles({ whole: true })
        .map(({ path, bytes }) => ({ path, blob: new Blob([bytes]) }));
      return { copies, outcome: outcomeOf(report, unit), report: stored(report) };
    }),

  pack: (entries, settings, onProgress) => tasks.run(onProgress, (options) => pack(entries, settings, options)),
};

expose(releasingCallbacks(endpoint));
