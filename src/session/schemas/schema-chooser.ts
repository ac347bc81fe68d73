import { matchSchema } from '../../check/schema/context';
import type { SchemaChooser } from '../../check/schema/context';
import { CORE_SCHEMA } from '../../express';
import type { Compilation, Diagnostic, Source } from '../../express';
import { compileSchemas } from '../../express/compile';
import { checkSchemaSetArguments } from '../arguments/tools';
import type { SchemaSet } from './schema-sets';

/** Makes a value for the option `schemas` that compiles a set only when a file first asks for one of its schemas. */
export function lazyChooser(
  sets: readonly SchemaSet<Source>[],
  onCompiled: (diagnostics: readonly Diagnostic[]) => void = () => undefined,
): SchemaChooser {
  checkSchemaSetArguments('lazyChooser', { sets, onCompiled });
  const offers = sets.flatMap((set) => set.schemas.map((member) => ({ ...member, set })));
  const mains = offers.filter(({ isResource }) => !isResource);
  const compiled = new Map<SchemaSet<Source>, Compilation>();
  return (declared) => {
    const offer = matchSchema(declared, offers) ?? (mains.length === 1 ? mains[0] : undefined);
    if (!offer) return CORE_SCHEMA;
    let compilation = compiled.get(offer.set);
    if (!compilation) {
      compiled.set(offer.set, (compilation = compileSchemas(offer.set.files, { skipTypeCheck: true })));
      onCompiled(compilation.diagnostics);
    }
    return compilation.schemas.find(({ name }) => name === offer.name) ?? CORE_SCHEMA;
  };
}
