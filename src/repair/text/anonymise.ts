import { count } from '../../base/wording';
import { positionsOf } from '../../entities/attributes';
import type { Model } from '../../model/model';
import { formatRecord } from '../../part21/format';
import { isIntact, mapValues } from '../../part21/value';
import type { EntityRecord, Value } from '../../part21/value';
import { editRecords } from '../edits';
import type { Repair } from '../repair';
import { setHeader } from './header';

const PERSONAL = [
  'PERSON',
  'ORGANIZATION',
  'ADDRESS',
  'PERSONAL_ADDRESS',
  'ORGANIZATIONAL_ADDRESS',
  'PERSON_AND_ORGANIZATION_ADDRESS',
];

const blank = (values: readonly Value[]) => mapValues(values, (value) => (typeof value === 'string' ? '' : value));

/** The folder of a file often holds the name of its user. */
function fileName({ name, values }: EntityRecord): EntityRecord {
  const withoutFolder = (value: Value) => (typeof value === 'string' ? value.replace(/^[^]*[\\/]/, '') : value);
  const [author, organization, authorization] = [2, 3, 6];
  const kept = values.map((value, i) => {
    if (i === author || i === organization || i >= authorization) return blank([value])[0];
    return i === 0 ? withoutFolder(value) : value;
  });
  return { name, values: kept };
}

/** Data that is left in must not pass for blanked. */
function refuseDamage(model: Model, ids: readonly number[]): void {
  const id = ids.find((each) => !isIntact(model.get(each) ?? { records: [] }));
  if (id !== undefined) throw new Error(`#${id} is malformed, so it cannot be blanked`);
  if (model.file.header.some(({ damaged }) => damaged))
    throw new Error('the header is malformed, so it cannot be blanked');
}

export const ANONYMISE: Repair = {
  name: 'anonymise',
  kind: 'named',
  title: 'Blank personal data',
  explanation:
    "The author, organisation and authorisation in the header are blanked, as is every text of a person, an organisation or an address, and the folder in the file's name. Comments, descriptions and the names of parts stay.",
  last: true,
  summarise: (mended) => `Blanked personal data in ${count(mended, 'place')}.`,
  mendFile({ model }) {
    const ids = model.idsNamed(...PERSONAL);
    refuseDamage(model, ids);
    let mended = 0;
    ids.forEach((id, index) =>
      editRecords(model, id, (record) => {
        const { name } = record;
        if (!PERSONAL.includes(name)) return record;
        const values = blank(record.values);
        // AP203 wants the identifiers of persons to differ.
        if (name === 'PERSON') values[positionsOf('PERSON').id] = `person ${index + 1}`;
        if (formatRecord({ name, values }) !== formatRecord(record)) mended++;
        return { name, values };
      }),
    );
    const header = model.file.header.map((record) => (record.name === 'FILE_NAME' ? fileName(record) : record));
    return mended + setHeader(model, header);
  },
};
