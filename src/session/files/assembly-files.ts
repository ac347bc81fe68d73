import { wrongArgument } from '../../base/arguments';
import type { ByteSource } from '../../base/bytes';
import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { matchPartFile } from '../../scene/part-files';
import type { PartFiles } from '../../scene/part-files';
import { UnreadableFile } from '../../scene/read-model';
import { Scene } from '../../shape/assembly/scene';
import type { Shapes } from '../../shape/shapes';
import { runTask } from '../task';
import type { TaskOptions } from '../view-data';
import type { SourceFile } from './source-file';

/** The file that was opened with its part files, and the assembly that they make together. */
export class AssemblyFiles {
  /** Why, by their paths. */
  private readonly unread = new Map<string, string>();
  private readonly archived = new Set<SourceFile>();
  /** What references mean, by holder and name. The scene is unfolded anew after each repair of a part. */
  private readonly matches = new Map<string, SourceFile | undefined>();
  private unfolded: { scene: Scene; shapes: readonly Shapes[] } | undefined;

  constructor(
    readonly root: SourceFile,
    private readonly parts = new Map<string, SourceFile>(),
  ) {}

  get all(): SourceFile[] {
    return [this.root, ...this.parts.values()];
  }

  /** The same assembly with other states of some files. */
  with(replace: (file: SourceFile) => SourceFile): AssemblyFiles {
    const parts = new Map([...this.parts].map(([path, file]) => [path, replace(file)]));
    const files = new AssemblyFiles(replace(this.root), parts);
    for (const [path, why] of this.unread) files.unread.set(path, why);
    return files;
  }

  /** Notes that the part files so far came in one archive with the root. */
  markArchived(): void {
    for (const file of this.parts.values()) this.archived.add(file);
  }

  isArchived(file: SourceFile): boolean {
    return this.archived.has(file);
  }

  /** The file that `holder` refers to by this name, if it has been read. */
  meantBy(name: string, holder: SourceFile): SourceFile | undefined {
    const key = `${holder.path}\0${name}`;
    if (!this.matches.has(key)) {
      const path = matchPartFile(name, holder.path, [this.root.path, ...this.parts.keys()]);
      this.matches.set(key, path === undefined ? undefined : this.named(path));
    }
    return this.matches.get(key);
  }

  named(path?: string): SourceFile {
    return (path !== undefined && this.parts.get(path)) || this.root;
  }

  /** For a path from a caller, which must be that of a file. `argument` names it in the message. */
  required(path: string | undefined, argument: string): SourceFile {
    const found = path ? this.all.find((file) => file.path === path) : this.root;
    if (!found) throw wrongArgument(argument, 'the path of a file that has been read', path, RangeError);
    return found;
  }

  of({ model }: Shapes): SourceFile {
    return this.all.find((file) => file.model === model) ?? this.root;
  }

  /** How findings and meshes name the file: the root goes unnamed. */
  label(file: SourceFile): string | undefined {
    return file === this.root ? undefined : file.path;
  }

  /** Opens those of `files` that the assembly refers to, and theirs in turn. Returns their paths. */
  async load(
    files: PartFiles,
    open: (path: string, bytes: ByteSource) => Promise<SourceFile>,
    options?: TaskOptions,
  ): Promise<string[]> {
    const tried = new Set(this.all.map(({ path }) => path));
    const loaded = [];
    for (;;) {
      const wanted = (await this.readScene(options)).missingFiles.flatMap(
        ({ name, holder }) => matchPartFile(name, this.of(holder).path, files.paths) ?? [],
      );
      const fresh = [...new Set(wanted)].filter((path) => !tried.has(path));
      if (fresh.length === 0) return loaded;
      for (const path of fresh) {
        tried.add(path);
        let bytes;
        try {
          bytes = await files.read(path);
          this.parts.set(path, await open(path, bytes));
          loaded.push(path);
        } catch (error) {
          // A part file that cannot be had, or is no STEP file, stays missing and is reported as that.
          if (bytes && !(error instanceof UnreadableFile)) throw error;
          this.unread.set(path, (error as Error).message);
        }
        this.unfolded = undefined;
        this.matches.clear();
      }
      for (const file of this.all) file.sceneChanged();
    }
  }

  get scene(): Scene {
    const shapes = this.all.map((file) => file.shapes);
    if (!this.unfolded?.shapes.every((each, k) => each === shapes[k])) {
      const find = (name: string, holder: Shapes) => {
        const file = this.of(holder);
        const unread = () => this.unread.get(matchPartFile(name, file.path, this.unread.keys()) ?? '');
        return this.meantBy(name, file)?.shapes ?? unread();
      };
      this.unfolded = { shapes, scene: new Scene(this.root.shapes, find) };
    }
    return this.unfolded.scene;
  }

  /** The same as `scene`, as a task that can be cancelled. */
  readScene(options?: TaskOptions): Promise<Scene> {
    return runTask('Reading the assembly', this.unfoldInSteps(), options);
  }

  private *unfoldInSteps(): Work<Scene> {
    const { all } = this;
    for (const [done, { shapes }] of all.entries()) {
      const { roots } = yield* asPart(shapes.readStructure(), (share) => (done + share / 2) / all.length);
      if (roots.length > 0) yield* asPart(shapes.readAppearance(), (share) => (done + 0.5 + share / 2) / all.length);
    }
    return this.scene;
  }
}
