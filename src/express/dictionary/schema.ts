import type { InstanceType } from '../../part21/value';
import type { Source } from '../diagnostics';
import type { Declaration, DefinedType, Entity } from './declarations';
import { Layout } from './layout';
import { longFormOf } from './long-form';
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

/** A compiled EXPRESS schema. Get one from `compileSchemas`, and pass it on in the option `schemas`. */
export class Schema {
  /** Set it to hear what `xpxPrintf` prints while the schema's rules and functions run. */
  onPrint?: (text: string) => void;
  /** In upper case, as FILE_SCHEMA writes it. */
  readonly name: string;
  private readonly layouts = new WeakMap<InstanceType, Layout>();
  private contents?: { scopes: readonly Scope[]; named: Map<string, Declaration> };

  /**
   * `resolve` gives its scope, and then those of the schemas that it interfaces, directly or not. It is called on first
   * need, so a run that only names a built-in schema does not compile it.
   */
  constructor(
    name: string,
    private readonly resolve: () => readonly Scope[],
    /** @internal */
    readonly standIn?: StandIn,
  ) {
    this.name = name.toUpperCase();
  }

  /** @internal */
  get scope(): Scope {
    return this.resolved().scopes[0];
  }

  /** @internal What a file can name: its own declarations, those it interfaces, and those these depend on. */
  get named(): ReadonlyMap<string, Declaration> {
    return this.resolved().named;
  }

  /** Its own text and that of each schema that it interfaces, directly or not. Together they compile to it again. */
  get sources(): Source[] {
    return this.resolved().scopes.map(({ schema: { name, source, span } }) => ({
      name,
      text: source.text.slice(...span),
    }));
  }

  /** @internal */
  entity(name: string): Entity | undefined {
    const found = this.named.get(name.toLowerCase());
    return found?.kind === 'entity' && found.complete ? found : undefined;
  }

  /** @internal */
  type(name: string): DefinedType | undefined {
    const found = this.named.get(name.toLowerCase());
    return found?.kind === 'type' ? found : undefined;
  }

  /**
   * @internal Whether an entity that it lacks may be legal all the same. Part 21 leaves `!NAME` to private agreement.
   */
  excuses(name: string): boolean {
    const lower = name.toLowerCase();
    if (this.standIn || name.startsWith('!') || this.scope.excuses(lower)) return true;
    return this.named.get(lower)?.kind === 'entity';
  }

  /** @internal */
  layoutOf(type: InstanceType): Layout {
    let layout = this.layouts.get(type);
    if (!layout) {
      const parts = type.names.map((name) => ({ name, entity: this.entity(name) }));
      this.layouts.set(type, (layout = new Layout(parts, type.complex)));
    }
    return layout;
  }

  private resolved() {
    if (this.contents) return this.contents;
    const scopes = this.resolve();
    const named = new Map<string, Declaration>();
    if (scopes.length > 1) for (const member of longFormOf(scopes)) named.set(member.name, member);
    scopes[0].names.forEach((each, name) => named.set(name, each));
    return (this.contents = { scopes, named });
  }
}
