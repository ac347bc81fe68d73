import { asPart } from '../base/work';
import type { Work } from '../base/work';
import type { Translation } from '../formats/foreign/translation';
import { Scene } from '../shape/assembly/scene';
import { Shapes } from '../shape/shapes';
import { matchPartFile } from './part-files';
import { UnreadableFile, readModel, unpacking } from './read-model';
import type { ModelOptions } from './read-model';
import { modelsAmong, onlyRoot, partFileNames } from './root-file';
import { unpack } from './unpack';

export interface SceneFile {
  readonly path: string;
  readonly shapes: Shapes;
  readonly translation: Translation | undefined;
}

/** A part file that the assembly refers to. */
export interface WantedFile {
  /** As the file states it, perhaps with the folders of another machine. */
  readonly name: string;
  /** The path of the file that refers to it. */
  readonly holder: string;
}

function* readFile(path: string, bytes: Uint8Array, options: ModelOptions): Work<SceneFile> {
  const { model, translation } = yield* asPart(readModel(path, bytes, options), (share) => 0.8 * share);
  const shapes = Shapes.of(model);
  yield* asPart(shapes.readStructure(), (share) => 0.8 + 0.1 * share);
  yield* asPart(shapes.readAppearance(), (share) => 0.9 + 0.1 * share);
  return { path, shapes, translation };
}

/** A file with its part files, only to be drawn. Unlike a `Session` it never waits, and brings in no check or schema. */
export class SceneFiles {
  /** By path: the part file, or why it could not be read. */
  private readonly parts = new Map<string, SceneFile | string>();
  private unfolded: Scene | undefined;

  private constructor(
    readonly root: SceneFile,
    private readonly options: ModelOptions,
  ) {}

  /** The bytes may be packed, and a zip may hold a whole assembly. Throws `UnreadableFile` or `ReaderNeeded`. */
  static *open(name: string, bytes: Uint8Array, options: ModelOptions = {}): Work<SceneFiles> {
    const archive = new Map(yield* asPart(unpacking(unpack(name, bytes)), () => 0));
    let [root] = archive.keys();
    if (archive.size > 1) {
      const names = new Map(Array.from(archive, ([path, content]) => [path, partFileNames(content, options)]));
      root = onlyRoot(modelsAmong(names));
    }
    const files = new SceneFiles(yield* readFile(root, archive.get(root) as Uint8Array, options), options);
    if (archive.size > 1) yield* asPart(files.addFrom(archive), () => 1);
    return files;
  }

  get all(): SceneFile[] {
    return [this.root, ...[...this.parts.values()].filter((part) => typeof part !== 'string')];
  }

  get scene(): Scene {
    return (this.unfolded ??= new Scene(this.root.shapes, (name, holder) => {
      const found = this.meantBy({ name, holder: this.of(holder).path });
      return typeof found === 'object' ? found.shapes : found;
    }));
  }

  /** The part files that have been neither added nor given up. Adding one may bring up more. */
  get wanted(): WantedFile[] {
    return this.scene.missingFiles
      .map(({ name, holder }) => ({ name, holder: this.of(holder).path }))
      .filter((file) => this.meantBy(file) === undefined);
  }

  /** `path` must end in the base name that the assembly states. A file that is no model is given up. */
  *add(path: string, bytes: Uint8Array): Work {
    try {
      this.parts.set(path, yield* readFile(path, bytes, this.options));
      this.unfolded = undefined;
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      this.giveUp(path, error.message);
    }
  }

  /** `why` is a sentence, which goes into the warning. */
  giveUp(path: string, why: string): void {
    this.parts.set(path, why);
    this.unfolded = undefined;
  }

  /** Adds those of the files that the assembly refers to, and theirs in turn. */
  *addFrom(files: ReadonlyMap<string, Uint8Array>): Work {
    for (;;) {
      const paths = new Set(this.wanted.flatMap(({ name, holder }) => matchPartFile(name, holder, files.keys()) ?? []));
      if (paths.size === 0) return;
      for (const path of paths) yield* this.add(path, files.get(path) as Uint8Array);
    }
  }

  /** How meshes and warnings name a file: the root goes unnamed. */
  label(shapes: Shapes): string | undefined {
    return shapes === this.root.shapes ? undefined : this.of(shapes).path;
  }

  private of(shapes: Shapes): SceneFile {
    return this.all.find((file) => file.shapes === shapes) ?? this.root;
  }

  private meantBy({ name, holder }: WantedFile): SceneFile | string | undefined {
    const path = matchPartFile(name, holder, [this.root.path, ...this.parts.keys()]);
    return path === undefined ? undefined : (this.parts.get(path) ?? this.root);
  }
}
