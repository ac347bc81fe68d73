import { Loader } from 'three';
import type { Group, LoadingManager } from 'three';
import { baseName } from '../archive/loose-files';
import { FUNCTION, TEXT, argumentCheck, classOf, optional, rule } from '../base/arguments';
import type { Rule } from '../base/arguments';
import { readBytes, toBytes } from '../base/bytes';
import type { ByteSource, Bytes } from '../base/bytes';
import { atOnce } from '../base/work';
import { printable } from '../text/printable';
import { download, isDiskPath } from './download';
import type { Download } from './download';
import type { EngineMaker, Opening, Reply } from './engine/messages';
import { objectsOf } from './objects';
import { OPTIONS } from './options';
import type { StepLoaderOptions, StepWarning } from './options';
import { PartFetcher } from './part-files';
import { Threads } from './threads';
import type { Ask } from './threads';

/** All that one call goes by, so that changing the loader meanwhile does not reach it. */
interface Call extends Download {
  readonly options: StepLoaderOptions;
  /** Where part files are fetched from, if anywhere. */
  readonly folder: string | undefined;
}

const WARNINGS_SHOWN = 5;
const ADDRESS_SHOWN = 200;

/** It is common to hand three's loaders `null` for a callback that is not wanted. */
const CALLBACK: Rule = (value, name) => optional(FUNCTION)(value ?? undefined, name);

const checkArguments = argumentCheck({
  url: rule('an address or a path', (value) => (typeof value === 'string' && value !== '') || classOf(value) === 'URL'),
  path: optional(TEXT),
  options: OPTIONS,
  onLoad: CALLBACK,
  onProgress: CALLBACK,
  onError: CALLBACK,
});

/** Any other string is more likely an address, and is refused as a wrong argument. */
const encodeText = (data: Bytes | string) =>
  typeof data === 'string' && /ISO-10303-21|\n/.test(data) ? new TextEncoder().encode(data) : (data as Bytes);

const isBlob = (data: ByteSource | string): data is Exclude<ByteSource, Bytes> => 'arrayBuffer' in Object(data);

function folderAndName(address: string): [folder: string | undefined, name: string] {
  if (/^(blob|data):/i.test(address)) return [undefined, ''];
  const path = isDiskPath(address) ? address : address.replace(/[?#].*/s, '');
  const name = baseName(path);
  const folder = path.slice(0, path.length - name.length);
  try {
    return [folder, isDiskPath(address) ? name : decodeURIComponent(name)];
  } catch {
    return [folder, name];
  }
}

function openingOf(name: string, bytes: Uint8Array, options: StepLoaderOptions): Opening {
  const { edges, curves, chord, angle, encoding } = options;
  // A worker is sent the whole buffer, however little of it the view covers.
  const own = bytes.length < bytes.buffer.byteLength ? new Uint8Array(bytes) : bytes;
  return { name, bytes: own, settings: { edges, curves, chord, angle, encoding } };
}

/** What `StepLoader` and `IgesLoader` do. They differ only in their engine. */
export abstract class ModelLoader extends Loader<Group, string | URL> {
  /** Set them with `setOptions`. */
  options: StepLoaderOptions = {};
  private readonly threads: Threads;
  private readonly running = new Set<AbortController>();

  protected constructor(
    private readonly title: string,
    engine: EngineMaker,
    manager: LoadingManager | undefined,
  ) {
    super(manager);
    const expected = 'a LoadingManager (options go to setOptions)';
    rule(expected, () => typeof this.manager?.itemStart === 'function')(manager, `new ${title}: manager`);
    this.threads = Threads.of(engine);
  }

  /** Changes these options for the loads that follow, and keeps the others. */
  setOptions(options: StepLoaderOptions): this {
    checkArguments(`${this.title}.setOptions`, { options });
    this.options = { ...this.options, ...options };
    return this;
  }

  /**
   * Loads a file, and the part files that it names from the same folder or the `resourcePath`. In Node, `url` may be a path
   * or a `file:` URL. `onProgress` follows the download. The manager's item ends when the model is ready.
   */
  override load(
    url: string | URL,
    onLoad?: (model: Group) => void,
    onProgress?: (event: ProgressEvent) => void,
    onError?: (error: unknown) => void,
  ): void {
    checkArguments(`${this.title}.load`, { url, onLoad, onProgress, onError });
    const { manager } = this;
    const stated = this.path + String(url);
    const address = manager.resolveURL(stated);
    const [folder, name] = folderAndName(stated);
    manager.itemStart(address);
    const loading = this.perform(stated, this.resourcePath || folder, async (call) =>
      this.read(name, await download(address, { ...call, onProgress }), call),
    );
    void loading
      .then(onLoad)
      .catch((error: unknown) => {
        (onError ?? console.error)(error);
        manager.itemError(address);
      })
      .finally(() => manager.itemEnd(address));
  }

  /** Reads a file that is at hand, at once and on the calling thread. Part files are found only within a zip. */
  parse(data: Bytes | string): Group;
  /** The same as `parseAsync`, with callbacks. */
  parse(
    data: ByteSource | string,
    path: string,
    onLoad: (model: Group) => void,
    onError?: (error: unknown) => void,
  ): void;
  parse(
    data: ByteSource | string,
    path?: string,
    onLoad?: (model: Group) => void,
    onError?: (error: unknown) => void,
  ): Group | undefined {
    checkArguments(`${this.title}.parse`, { path, onLoad, onError });
    if (onLoad) {
      this.parseAsync(data, path)
        .then(onLoad)
        .catch(onError ?? console.error);
      return undefined;
    }
    const bytes = toBytes(encodeText(data as Bytes), `${this.title}.parse: data`);
    const answer = this.threads.engine.converse();
    let reply = atOnce(answer(openingOf('', bytes, this.options)));
    while ('wanted' in reply) reply = atOnce(answer({ parts: [] }));
    try {
      return this.finish(reply, '', this.options);
    } catch (error) {
      throw this.explained(error, '');
    }
  }

  /** Reads a file that is at hand, such as a dropped `File`. `path` is the folder from which to fetch part files. */
  async parseAsync(data: ByteSource | string, path?: string): Promise<Group> {
    checkArguments(`${this.title}.parseAsync`, { path });
    const name = classOf(data) === 'File' ? (data as File).name : '';
    const argument = `${this.title}.parseAsync: data`;
    const kinds = 'a Uint8Array, an ArrayBuffer, a Blob or its text';
    const content = isBlob(data) ? data : toBytes(encodeText(data), argument, kinds);
    const folder = this.resourcePath || path?.replace(/[^\\/]$/, '$&/');
    return this.perform(name, folder, async (call) => this.read(name, await readBytes(content, argument), call));
  }

  /** Stops what this loader is downloading or reading. Those calls fail with an `AbortError`. */
  override abort(): this {
    for (const controller of this.running) controller.abort();
    return this;
  }

  /** Aborts, and ends idle workers now; they end by themselves after ten seconds. Loaded models are left alone. */
  dispose(): this {
    this.threads.endIdleWorkers();
    return this.abort();
  }

  private async perform(
    source: string,
    folder: string | undefined,
    task: (call: Call) => Promise<Group>,
  ): Promise<Group> {
    const controller = new AbortController();
    const { signal } = controller;
    const abort = () => controller.abort();
    // Older releases of three cannot abort a manager.
    const ofManager = (this.manager.abortController as AbortController | undefined)?.signal;
    ofManager?.addEventListener('abort', abort);
    this.running.add(controller);
    const { options, requestHeader, withCredentials, priority, cache } = this;
    try {
      return await task({ options, folder, signal, request: { requestHeader, withCredentials, priority, cache } });
    } catch (error) {
      throw signal.aborted ? signal.reason : this.explained(error, source);
    } finally {
      this.running.delete(controller);
      ofManager?.removeEventListener('abort', abort);
    }
  }

  private async read(name: string, bytes: Uint8Array, call: Call): Promise<Group> {
    const { options, folder, signal } = call;
    const fetcher = folder === undefined ? undefined : new PartFetcher(folder, this.manager, call);
    let reached = 0;
    const onProgress = (share: number) => {
      if (share > reached && share < 1 && !signal.aborted) options.onParseProgress?.((reached = share));
    };
    const talk = async (ask: Ask) => {
      let reply = await ask(openingOf(name, bytes, options));
      while ('wanted' in reply) reply = await ask({ parts: (await fetcher?.fetchAll(reply.wanted)) ?? [] });
      return reply;
    };
    const reply = await this.threads.run({ talk, signal, onProgress }, options.worker !== false);
    signal.throwIfAborted();
    return this.finish(reply, name, options);
  }

  private finish(reply: Exclude<Reply, { wanted: unknown }>, name: string, options: StepLoaderOptions): Group {
    if ('failure' in reply) throw Object.assign(new Error(reply.failure), { code: reply.code });
    const group = objectsOf(reply.model, name);
    const { warnings } = reply.model;
    if (options.onWarning) for (const warning of warnings) options.onWarning(warning);
    else if (warnings.length > 0) this.warn(name, warnings);
    options.onParseProgress?.(1);
    return group;
  }

  private warn(name: string, warnings: readonly StepWarning[]): void {
    const lines = warnings
      .slice(0, WARNINGS_SHOWN)
      .map(({ message, file }) => (file ? `${file}: ${message}` : message));
    if (warnings.length > lines.length)
      lines.push(`There are ${warnings.length - lines.length} more in userData.warnings.`);
    console.warn(
      [`${this.title}: ${name || 'The file'} may not be shown in full.`, ...lines].map(printable).join('\n  '),
    );
  }

  /** `code` is that of a finding or of Node, and `response` is the server's, as in three's own errors. */
  private explained(cause: unknown, source: string): Error {
    const { message = String(cause), code, response } = cause as Error & { code?: string; response?: Response };
    const place = source.length > ADDRESS_SHOWN ? `${source.slice(0, ADDRESS_SHOWN)}…` : source || 'the data';
    const error = new Error(printable(`${this.title} could not load ${place}: ${message}`), { cause });
    return Object.assign(error, code && { code }, response && { response });
  }
}
