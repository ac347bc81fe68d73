import type { OpenOptions } from '../session/options';
import type { Session } from '../session/session';
import type { Release } from './adapters';
import { checkArguments } from './arguments';
import { modelInfo } from './catalogue';
import { LibraryError, titleOf } from './error';
import { keyOf } from './storage';
import type { ModelInfo, ModelName, SaveOptions } from './types';
import { checkOrigin, contentOf, enterVersion, isSameContent, noteOrigin, originOf } from './versions';
import type { Versions } from './versions';

/** A model that a write transaction is to hold. */
export interface WriteTarget extends ModelName {
  /** One that is open already, to stand for the model. The model need not exist then. */
  readonly session?: Session;
}

/** The options of `Library.beginWrite`. */
export type BeginOptions = Omit<SaveOptions, 'comment'> & OpenOptions;
/** The options of a commit. */
export type CommitOptions = Pick<SaveOptions, 'comment' | 'signal'>;

type Member = Required<WriteTarget>;

const modelOf = (session: Session) => session.fileNamed().model;

export function refuseOpenTransaction({ session, ...name }: WriteTarget, what: string): void {
  if (session && modelOf(session).depth > 0)
    throw new LibraryError('nesting', `${what} while an ordinary transaction is open on ${titleOf(name)}.`);
}

/** Exclusive hold of some models. Edit them through their sessions; nobody else sees a change before the last commit. */
export class WriteTransaction {
  /** For each open transaction, outermost first: the way back for each model. */
  private readonly savepoints: (() => void)[][] = [];
  private isCommitting = false;

  private constructor(
    private readonly versions: Versions,
    private readonly members: readonly Member[],
    private readonly unlock: Release,
  ) {
    this.savepoints.push(this.mark());
  }

  static async begin(
    versions: Versions,
    targets: readonly WriteTarget[],
    options: BeginOptions,
    onEnd: () => void,
  ): Promise<WriteTransaction> {
    const distinct = new Map(targets.map((target) => [keyOf(target), target]));
    if (distinct.size === 0) throw new LibraryError('invalid', 'A write transaction needs at least one model.');
    for (const target of targets) {
      refuseOpenTransaction(target, 'A write transaction cannot begin');
      if (distinct.get(keyOf(target))?.session !== target.session)
        throw new LibraryError('invalid', `The model ${titleOf(target)} is given twice, with different sessions.`);
    }
    const release = await versions.storage.lock(targets, options);
    try {
      const catalogue = await versions.storage.catalogue();
      const members = [];
      for (const { repository, model, session } of distinct.values()) {
        const name = { repository, model };
        if (session && !options.force) checkOrigin(session, name, catalogue.findModel(name));
        members.push({ ...name, session: session ?? (await versions.open(name, options)) });
      }
      return new WriteTransaction(versions, members, () => (onEnd(), release()));
    } catch (error) {
      await release();
      throw error;
    }
  }

  /** 1 for the write transaction, one more for each ordinary one inside it, and 0 once it has ended. */
  get depth(): number {
    return this.savepoints.length;
  }

  /** It stays usable after the transaction has ended. */
  session(name: ModelName): Session {
    checkArguments('WriteTransaction.session', { name });
    const member = this.members.find((each) => keyOf(each) === keyOf(name));
    if (!member) throw new LibraryError('not-found', `The model ${titleOf(name)} is not in this transaction.`);
    return member.session;
  }

  /** Begins an ordinary transaction over all the models. */
  begin(): void {
    this.checkReady();
    this.savepoints.push(this.mark());
  }

  /** Ends the innermost transaction and keeps its edits. If that is the write transaction, this is `commitAll`. */
  async commit(options?: CommitOptions): Promise<ModelInfo[]> {
    checkArguments('WriteTransaction.commit', { options });
    if (this.depth <= 1) return this.commitAll(options);
    this.checkReady();
    this.savepoints.pop();
    return [];
  }

  /**
   * Stores a version of each model that has changed, all or none, frees the locks, and returns those models.
   * If it fails, every transaction is still open and has its edits.
   */
  async commitAll(options: CommitOptions = {}): Promise<ModelInfo[]> {
    checkArguments('WriteTransaction.commitAll', { options });
    this.checkReady();
    this.isCommitting = true;
    try {
      const saved = await this.store(options.comment, options.signal);
      this.savepoints.length = 0;
      await this.unlock();
      return saved;
    } finally {
      this.isCommitting = false;
    }
  }

  /** Ends the innermost transaction and takes back its edits. */
  async abort(): Promise<void> {
    this.checkReady();
    await this.rollBack(this.depth - 1);
  }

  /** Takes back all edits and frees the locks. After the end it does nothing. */
  async abortAll(): Promise<void> {
    if (this.depth === 0) return;
    this.checkIdle();
    for (const model of this.members.map(({ session }) => modelOf(session))) while (model.depth > 0) model.abort();
    await this.rollBack(0);
  }

  /** Frees the locks and stores nothing, but leaves the edits in the sessions. After the end it does nothing. */
  async release(): Promise<void> {
    this.checkIdle();
    if (this.savepoints.splice(0).length > 0) await this.unlock();
  }

  private async store(comment?: string, signal?: AbortSignal): Promise<ModelInfo[]> {
    const { versions, members } = this;
    const drafts = await Promise.all(members.map(({ session }) => versions.draft(contentOf(session, comment))));
    const before = await versions.storage.catalogue();
    const changed = members
      .map((member, index) => ({ member, draft: drafts[index] }))
      .filter(({ member, draft }) => !(before.findModel(member) && isSameContent(draft, before.version(member))));
    if (changed.length === 0) return [];
    const entries = await versions.storage.update(
      (catalogue) => changed.map(({ member, draft }) => enterVersion(catalogue, member, draft)),
      changed.flatMap(({ draft }) => draft.records),
      signal,
    );
    return changed.map(({ member }, index) => {
      noteOrigin(member.session, originOf(entries[index]));
      return modelInfo(member.repository, entries[index]);
    });
  }

  private mark(): (() => void)[] {
    return this.members.map(({ session }) => session.savepoint());
  }

  private async rollBack(depth: number): Promise<void> {
    for (const goBack of this.savepoints.splice(depth)[0]) goBack();
    if (depth === 0) await this.unlock();
  }

  private checkIdle(): void {
    if (this.isCommitting) throw new LibraryError('nesting', 'The write transaction is being committed.');
  }

  private checkReady(): void {
    if (this.depth === 0) throw new LibraryError('nesting', 'The write transaction has ended.');
    this.checkIdle();
    for (const member of this.members) refuseOpenTransaction(member, 'This transaction cannot go on');
  }
}
