import { count } from '../../base/wording';
import { positionsOf } from '../../entities/attributes';
import { Entity, isA } from '../../entities/entity';
import { record, ref, refs } from '../../entities/records';
import type { Model } from '../../model/model';
import { Ref } from '../../part21/value';
import type { EntityRecord, Value } from '../../part21/value';
import { facesOf } from '../../shape/brep';
import { ModelWriter } from '../../writer/model-writer';
import { editRecords, rename, setReferences } from '../edits';
import type { Inverter } from '../edits';
import type { Repair } from '../repair';
import { lumpsOf } from '../sewing/closed-shells';
import type { ClosedShell, Lump } from '../sewing/closed-shells';

const SHEET = 'SHELL_BASED_SURFACE_MODEL';
const FOR_SHEETS = 'MANIFOLD_SURFACE_SHAPE_REPRESENTATION';

const isSimple = (model: Model, id: number) => model.typeOf(id)?.complex === false;
const shellsOf = (lump: Lump) => [lump, ...lump.voids].map(({ shell }) => shell);

function solidOf(lump: Lump, name: Value, invert: Inverter): EntityRecord {
  const { model } = invert;
  const close = ({ shell, volume }: ClosedShell) => {
    if (volume < 0) invert.shell(shell);
    rename(model, shell.id, 'CLOSED_SHELL');
    return shell.id;
  };
  const { topology } = new ModelWriter(model);
  const voids = refs(lump.voids.map((each) => topology.voidShell(close(each))));
  const outer = ref(close(lump));
  return voids.length > 0
    ? record('BREP_WITH_VOIDS', { name, outer, voids })
    : record('MANIFOLD_SOLID_BREP', { name, outer });
}

/** Puts the newcomers wherever an item is listed, as in representations and layers, and gives them its styles. */
function enrol(model: Model, item: number, newcomers: readonly number[]): void {
  const isItem = (value: Value) => value instanceof Ref && value.id === item;
  const styled = positionsOf('STYLED_ITEM').item;
  const added = newcomers.map((id) => new Ref(id));
  for (const id of model.referrers(item)) {
    const style = isA(model, id, 'STYLED_ITEM') && isSimple(model, id) ? model.get(id)?.records[0] : undefined;
    if (style && isItem(style.values[styled])) {
      const copies = added.map((newcomer) => model.create(style.name, style.values.with(styled, newcomer)));
      enrol(model, id, copies);
      continue;
    }
    const extend = (value: Value) => (Array.isArray(value) && value.some(isItem) ? [...value, ...added] : value);
    editRecords(model, id, ({ name, values }) => ({ name, values: values.map(extend) }));
  }
}

export const CLOSE_SHEETS: Repair = {
  name: 'close-sheets',
  kind: 'safe',
  title: 'Make closed sheets solid',
  explanation:
    'Each shell of a surface model that has no free edge and encloses a volume becomes a solid, facing outwards, with the name and colour of the model. A shell within another becomes its void. In a STEP file with no errors this is done only when the repair is named.',
  summarise: (mended) => `Made ${count(mended, 'closed sheet')} solid.`,
  planAll: ({ bodies, thorough }) => [
    {
      *apply({ model, invert }) {
        // A closed sheet is legal, and may be what the sender meant.
        if (!thorough) return 0;
        const advanced = new Set<number>();
        const closed = [];
        for (const { id, body } of bodies) {
          if (!isA(model, id, SHEET) || !isSimple(model, id)) continue;
          const simple = body.shells.filter((shell) => isSimple(model, shell.id));
          const lumps = yield* lumpsOf(body, simple);
          if (lumps.length === 0) continue;
          const sheet = Entity.read(model, id, SHEET);
          const used = new Set(lumps.flatMap(shellsOf).map((shell) => shell.id));
          const open = sheet.someRefs('sbsmBoundary').filter((shell) => !used.has(shell));
          if (open.length > 0) setReferences(model, id, SHEET, 'sbsmBoundary', open);
          const solids = lumps.map((lump, i) => {
            const solid = solidOf(lump, sheet.value('name') ?? '', invert);
            if (open.length > 0 || i > 0) return model.create(solid.name, solid.values);
            editRecords(model, id, () => solid);
            return id;
          });
          const newcomers = solids.filter((solid) => solid !== id);
          if (newcomers.length > 0) enrol(model, id, newcomers);
          for (const [i, solid] of solids.entries()) {
            if (facesOf(shellsOf(lumps[i])).every((face) => isA(model, face.id, 'ADVANCED_FACE'))) advanced.add(solid);
            closed.push(solid);
          }
        }
        // A representation for sheets may hold no solid, and one for solids no sheet.
        for (const id of new Set(closed.flatMap((solid) => model.referrers(solid)))) {
          if (!model.typeOf(id)?.names.includes(FOR_SHEETS)) continue;
          const items = Entity.readAny(model, id, 'REPRESENTATION').someRefs('items');
          const onlySolids = items.every((item) => advanced.has(item) || isA(model, item, 'AXIS2_PLACEMENT_3D'));
          rename(model, id, onlySolids ? 'ADVANCED_BREP_SHAPE_REPRESENTATION' : 'SHAPE_REPRESENTATION');
        }
        return closed.length;
      },
    },
  ],
};
