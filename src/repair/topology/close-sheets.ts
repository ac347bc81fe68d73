import { count } from '../../base/wording';
import { Entity, isA } from '../../entities/entity';
import { rename } from '../edits';
import type { Repair, Tools } from '../repair';
import { enclosure, lumpsOf, shellsOf, solidOf } from '../sewing/closed-shells';
import type { ClosedShell, Lump } from '../sewing/closed-shells';
import { enrol, isSimple, removeMembers, retype } from '../sewing/items';

const SHEET = 'SHELL_BASED_SURFACE_MODEL';

/** The last lump of a surface model takes its number. */
function makeSolid(tools: Tools, sheet: number, lump: Lump): number {
  const { model } = tools;
  const name = Entity.read(model, sheet, SHEET).value('name') ?? '';
  const solid = solidOf(tools, lump, name, ({ id }) => (rename(model, id, 'CLOSED_SHELL'), id));
  if (removeMembers(model, sheet, new Set(shellsOf(lump).map(({ shell }) => shell.id))))
    model.replace({ ...solid, id: sheet });
  else enrol(model, sheet, [model.insert({ ...solid, id: model.nextId })]);
  retype(model, model.referrers(sheet));
  return 1;
}

export const CLOSE_SHEETS: Repair = {
  name: 'close-sheets',
  kind: 'safe',
  title: 'Make closed sheets solid',
  explanation:
    'Each shell of a surface model that has no free edge and encloses a volume becomes a solid, facing outwards, with the name and colour of the model. A shell within another becomes its void. In a STEP file with no errors this is done only when the repair is named.',
  summarise: (mended) => `Made ${count(mended, 'closed sheet')} solid.`,
  *plan(body, { model, thorough }) {
    const { id } = body;
    // A closed sheet is legal, and may be what the sender meant.
    if (!thorough || !isA(model, id, SHEET) || !isSimple(model, id)) return [];
    const closed: ClosedShell[] = [];
    for (const shell of body.shells.filter((each) => each.orientedId === undefined && isSimple(model, each.id))) {
      const found = yield* enclosure(body, shell);
      if (found?.contrary.length === 0) closed.push(found);
    }
    return (yield* lumpsOf(body, closed)).map((lump) => ({ apply: (tools) => makeSolid(tools, id, lump) }));
  },
};
