import type { ByteSource } from '../../base/bytes';
import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { Scene } from '../../shape/assembly/scene';
import type { Shapes } from '../../shape/shapes';
import { runTask } from '../task';
import type { TaskOptions } from '../view-data';
import { matchPartFile } from './part-files';
import type { PartFiles } from './part-files';
import { UnreadableFile } from './source-file';
import type { SourceFile } from './source-file';

/** The file that was opened with its part files, and the assembly that they make together. */
export class AssemblyFiles {
  /** Why, by their paths. */
  private readonly unread = new Map<string, string>();
  private unfolded: { scene: Scene; root: Shapes } | undefined;

  constructor(
    readonly root: SourceFile,
    private readonly parts = new Map<string, SourceFile>(),
  ) {}

  get all(): SourceFile[] {
    return [this.root, ...this.parts.values()];
  }

  /** The same part files under another state of the root. */
  under(root: SourceFile): AssemblyFiles {
    return new AssemblyFiles(root, new Map(this.parts));
  }

  named(path?: string): SourceFile {
    return (path !== undefined && this.parts.get(path)) || this.root;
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
      }
      for (const file of this.all) file.sceneChanged();
    }
  }

  get scene(): Scene {
    const root = this.root.shapes;
    if (this.unfolded?.root !== root) {
      const find = (name: string, holder: Shapes) => {
        const among = (paths: Iterable<string>) => matchPartFile(name, this.of(holder).path, paths);
        const path = among(this.all.map((file) => file.path));
        return path === undefined ? this.unread.get(among(this.unread.keys()) ?? '') : this.named(path).shapes;
      };
      this.unfolded = { root, scene: new Scene(root, find) };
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
