import type { InstanceType } from '../../part21/value';
import type { Declaration, DefinedType, Entity } from './declarations';
import { Layout } from './layout';
import type { Scope } from './scope';

/**
 * Marks a schema that stands in for several official ones and holds only part of each. What it lacks may be legal.
 * Its extensible types count as extended: an enumeration by any item, a GENERIC_ENTITY select by any entity, and any
 * other select by the types that it lacks.
 */
export interface StandIn {
  /** Matches the names, in lower case, of the schemas that it stands in for. */
  readonly protocols: RegExp;
  /** Redeclarations, as `entity.attribute`, that only some of those derive: both `*` and a value are right. */
  readonly sometimesDerived: readonly string[];
}

export class Schema {
  /** In upper case, as FILE_SCHEMA writes it. */
  readonly name: string;
  /** The entities and types that a file can name: its own, those it interfaces, and those these depend on. */
  readonly named = new Map<string, Declaration>();
  private readonly layouts = new WeakMap<InstanceType, Layout>();

  /** `reachable` are the schemas that it interfaces, directly or not. */
  constructor(
    readonly scope: Scope,
    reachable: readonly Scope[] = [],
    readonly standIn?: StandIn,
  ) {
    this.name = scope.schema.name.toUpperCase();
    for (const { names } of [...reachable, scope]) names.forEach((each, name) => this.named.set(name, each));
  }

  entity(name: string): Entity | undefined {
    const found = this.named.get(name.toLowerCase());
    return found?.kind === 'entity' && found.complete ? found : undefined;
  }

  type(name: string): DefinedType | undefined {
    const found = this.named.get(name.toLowerCase());
    return found?.kind === 'type' ? found : undefined;
  }

  /** Whether an entity that it lacks may be legal all the same. Part 21 leaves `!NAME` to private agreement. */
  excuses(name: string): boolean {
    const lower = name.toLowerCase();
    if (this.standIn || name.startsWith('!') || this.scope.excuses(lower)) return true;
    return this.named.get(lower)?.kind === 'entity';
  }

  layoutOf(type: InstanceType): Layout {
    let layout = this.layouts.get(type);
    if (!layout) {
      const parts = type.names.map((name) => ({ name, entity: this.entity(name) }));
      this.layouts.set(type, (layout = new Layout(parts, type.complex)));
    }
    return layout;
  }
}

/** The name in an entry of FILE_SCHEMA, in lower case, without the object identifier that may follow it. */
export function declaredName(entry: string): string {
  return /\w+/.exec(entry)?.[0].toLowerCase() ?? '';
}
