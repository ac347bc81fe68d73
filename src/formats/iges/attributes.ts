import { Unwritable } from '../../writer/instance-writer';
import type { Looks, Rgb } from '../foreign/style-writer';
import type { Entity, IgesFile } from './records/entity';

const COLOURS: readonly (Rgb | undefined)[] = [undefined, [0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, 1], [0, 1, 1], [1, 1, 1]]; // prettier-ignore

/** Forms of the property entity. */
const [LEVEL_LIST, LEVEL_FUNCTION, NAME] = [1, 3, 15];

/** A bad colour, level or name does not cost the shape that has it. Its entity is reported when all are surveyed. */
export function leniently<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unwritable) return undefined;
    throw error;
  }
}

export function colourOf(entity: Entity): Rgb | undefined {
  if (entity.colour >= 0) return COLOURS[entity.colour];
  const percent = leniently(() => entity.follow(-entity.colour, 314).parameters().point());
  return percent && [percent[0] / 100, percent[1] / 100, percent[2] / 100];
}

/** Its name property; else its label, with the subscript that tells namesakes apart. */
export function nameOf(entity: Entity): string {
  const named = leniently(() => {
    const properties = entity.file.hasNames ? entity.parameters().properties() : [];
    return properties
      .find(({ type, form }) => type === 406 && form === NAME)
      ?.parameters()
      .skip(1)
      .text();
  });
  const { label, subscript } = entity;
  return named || (label && subscript ? `${label}(${subscript})` : label);
}

/** Levels as layers, with the names that the file gives them. */
export class Levels {
  private readonly names = new Map<number, string>();

  constructor(file: IgesFile) {
    for (const entity of file.entities) {
      if (entity.type !== 406 || entity.form !== LEVEL_FUNCTION) continue;
      leniently(() => {
        const data = entity.parameters().skip(1);
        // The number is a code for the level's function, but exporters put the level itself there or in the entry.
        const code = data.number();
        this.names.set(code || Math.max(entity.level, 0), data.text());
      });
    }
  }

  /** What an entity does not state, it takes from the group or instance that holds it. */
  looksOf(entity: Entity, inherited: Looks): Looks {
    const layers = this.levelsOf(entity).map((level) => this.names.get(level) || `Level ${level}`);
    return {
      colour: colourOf(entity) ?? inherited.colour,
      layers: layers.length > 0 ? layers : inherited.layers,
      hidden: entity.blanked || inherited.hidden === true,
    };
  }

  private levelsOf(entity: Entity): number[] {
    const { level } = entity;
    if (level >= 0) return level > 0 || this.names.has(0) ? [level] : [];
    const levels = leniently(() => {
      const list = entity.follow(-level, 406);
      const data = list.parameters();
      return list.form === LEVEL_LIST ? data.numbers(data.count()) : [];
    });
    return levels ?? [];
  }
}
