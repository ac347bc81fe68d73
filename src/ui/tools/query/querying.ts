import { create } from 'zustand';
import type { QueryAnswer, QueryFault } from '../../../protocol/tools/query';
import type { FileSettings } from '../../../query/formats';
import type { Query } from '../../../query/query';
import { saveFile } from '../../actions/files/save-file';
import { runToolJob } from '../../actions/model';
import { toolEngine } from '../../engine/tools';
import { notify } from '../../state/notices';
import { replaceMarks } from '../../state/selection';
import type { Selection } from '../../state/selection';
import { useSession } from '../../state/session';
import { EMPTY_FORM, queryOf } from './form';
import type { Form } from './form';

export const engine = toolEngine('query');

export type Answer = QueryAnswer & {
  /** What was asked, which the fields may no longer show. */
  readonly form: Form;
  readonly file: string | undefined;
  readonly serial: number;
};

interface QueryState {
  readonly form: Form;
  readonly file?: string;
  readonly answer?: Answer;
  readonly fault?: QueryFault;
}

export const useQuery = create<QueryState>(() => ({ form: EMPTY_FORM }));

// An answer holds for one state of one model.
useSession.subscribe((now, before) => {
  if (now.summary !== before.summary) useQuery.setState({ file: undefined, answer: undefined, fault: undefined });
  else if (before.meshed && !now.meshed && now.touched) useQuery.setState({ answer: undefined });
});

export function edit(change: Partial<Form>): void {
  useQuery.setState(({ form }) => ({ form: { ...form, ...change }, fault: undefined }));
}

export const chooseQueryFile = (file: string | undefined): void => useQuery.setState({ file });

/** Reading rows may add notes. Without `read`, the worker no longer has the answer. */
export function rowsRead(read: Pick<QueryAnswer, 'notes'> | undefined): void {
  useQuery.setState(({ answer }) => ({ answer: read && answer && { ...answer, notes: read.notes } }));
}

export const completions = (option: keyof Query, typed: string) => {
  const { form, file } = useQuery.getState();
  return engine.completions({ ...queryOf(form), file }, option, typed);
};

let serial = 0;

export function runQuery(form = useQuery.getState().form): Promise<void> {
  const { file } = useQuery.getState();
  useQuery.setState({ form, answer: undefined, fault: undefined });
  if (form.source.trim() === '') {
    const message = 'Say where to look, or choose an example.';
    return Promise.resolve(useQuery.setState({ fault: { message, option: form.kind, column: undefined } }));
  }
  return runToolJob(async (job) => {
    const query = { ...queryOf(form), file };
    const { answer, fault } = await job.step('tool', 'Searching', (onProgress) => engine.run(query, onProgress));
    useQuery.setState({ fault, answer: answer && { ...answer, form, file, serial: ++serial } });
  });
}

export function markAll({ hits, form, file }: Answer): Promise<void> {
  return runToolJob(async (job) => {
    const { elements, placements } = await job.step('tool', 'Marking', engine.drawn);
    const common = { elements, instanceCount: hits, descriptions: [], key: `query ${file} ${JSON.stringify(form)}` };
    const hasElements = [elements.bodies, elements.faces, elements.edges, elements.vertices].some((ids) => ids.length);
    const added: Selection[] = [
      ...(hasElements ? [common] : []),
      ...(placements.length > 0 ? [{ ...common, key: `${common.key} placed`, placements }] : []),
    ];
    if (added.length === 0)
      notify({ tone: 'info', title: 'Nothing to mark', message: 'None of these is part of anything that is drawn.' });
    replaceMarks(common.key, added);
  });
}

export function saveAnswer(settings: FileSettings): Promise<void> {
  return runToolJob(async (job) =>
    saveFile(await job.step('tool', 'Saving the result', (onProgress) => engine.save(settings, onProgress))),
  );
}
