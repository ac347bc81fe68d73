import type * as Syntax from '../syntax/ast';
import { baseOf } from './declarations';
import type { Algorithm, Declaration, DefinedType } from './declarations';

/** The names declared in a schema or inside an algorithm. */
export class Scope {
  readonly own: Declaration[] = [];
  /** With what USE FROM and REFERENCE FROM bring in, under the names they have here. */
  readonly names = new Map<string, Declaration>();
  /** The names that came by USE FROM. */
  readonly used = new Set<string>();
  /** The algorithm whose inside this is. */
  algorithm?: Algorithm;
  /** A whole schema that it interfaces is missing, so any name might have come from there. */
  lacksInterface = false;
  private enumerations?: Map<string, DefinedType>;

  constructor(
    readonly schema: Syntax.Schema,
    readonly outer?: Scope,
  ) {}

  find(name: string): Declaration | undefined {
    return this.names.get(name) ?? this.outer?.find(name);
  }

  /** Where one of the schema's declarations stands in its source. */
  spanOf(syntax: Syntax.Declaration): Syntax.Span {
    return this.schema.spans.get(syntax) ?? [syntax.at, syntax.at + 1];
  }

  /** Whether a name that does not resolve is explained by a fault that has been reported already. */
  excuses(name: string): boolean {
    const found = this.names.get(name);
    return found ? found.kind === 'broken' : (this.outer?.excuses(name) ?? this.lacksInterface);
  }

  /** An enumeration type with this item. Items have a name space of their own: an entity may share the name. */
  findEnumeration(item: string): DefinedType | undefined {
    if (!this.enumerations) {
      this.enumerations = new Map();
      for (const declaration of this.names.values()) {
        if (declaration.kind !== 'type') continue;
        const base = baseOf(declaration);
        if (base.kind === 'enumeration') for (const each of base.items) this.enumerations.set(each, declaration);
      }
    }
    return this.enumerations.get(item) ?? this.outer?.findEnumeration(item);
  }

  /** Its own declarations and those inside its algorithms. */
  everyDeclaration(): Declaration[] {
    return this.own.flatMap((each) => ('inner' in each ? [each, ...each.inner.everyDeclaration()] : each));
  }
}
