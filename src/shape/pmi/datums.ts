import type { Model } from '../../model/model';
import { DATUM } from './links';
import type { Links } from './links';
import { written } from './quantities';
import type { Quantities } from './quantities';
import { capitalised, declared, enumerationsIn, inWords, isLike, nameOf, referencesIn } from './records';
import { modifierSymbol, spaced, unitRemark } from './statement';
import type { Statement } from './statement';

export const TARGET = /^(PLACED_DATUM_TARGET_FEATURE|DATUM_TARGET)$/;

/** A common datum holds elements, which hold datums. */
const MAX_DEPTH = 4;

export class Datums {
  constructor(
    private readonly model: Model,
    private readonly links: Links,
    private readonly quantities: Quantities,
  ) {}

  datum(id: number): Statement {
    const features = this.links.wholesOf.all(id);
    return {
      title: 'Datum',
      cells: [this.letterOf(id)],
      framed: true,
      remarks: [],
      aspects: [id, ...features],
      shownBy: features,
    };
  }

  target(id: number): Statement {
    const { model, links } = this;
    const aspect = declared(model, id, 'SHAPE_ASPECT');
    const number = declared(model, id, 'DATUM_TARGET').text('targetId');
    const datum = links.membersOf.all(id).find((member) => isLike(model, member, DATUM));
    const letter = datum === undefined ? '' : this.letterOf(datum);
    const sizes = links
      .describing(id)
      .filter((item) => isLike(model, item, /^MEASURE_REPRESENTATION_ITEM$/))
      .map((item) => ({ isDiameter: /diameter/i.test(nameOf(model, item)), size: this.quantities.read(item) }));
    const size = sizes.map(({ isDiameter, size }) => (isDiameter ? '⌀' : '') + written(size)).join(' × ');
    return {
      title: capitalised(spaced(aspect.text('description'), 'target')),
      cells: [number.startsWith(letter) ? number : letter + number, ...(size ? [size] : [])],
      framed: true,
      remarks: unitRemark(sizes.at(0)?.size.unit),
      aspects: [id],
    };
  }

  /** The compartments for a datum system or, as AP214 has it, for references with a precedence. */
  compartments(references: readonly number[]): string[] {
    const { model } = this;
    const systems = references.filter((id) => isLike(model, id, /^DATUM_SYSTEM$/));
    if (systems.length > 0)
      return systems.flatMap((id) =>
        declared(model, id, 'DATUM_SYSTEM')
          .refs('constituents')
          .map((each) => this.base(each)),
      );
    return references
      .map((id) => declared(model, id, 'DATUM_REFERENCE'))
      .sort((a, b) => a.number('precedence') - b.number('precedence'))
      .map((each) => {
        const modifier = declared(model, each.id, 'REFERENCED_MODIFIED_DATUM').value('modifier');
        return spaced(
          this.letterOf(each.ref('referencedDatum')),
          ...enumerationsIn(modifier).map(inWords).map(modifierSymbol),
        );
      });
  }

  private letterOf(id: number): string {
    return declared(this.model, id, 'DATUM').text('identification') || `#${id}`;
  }

  private base(id: number, depth = 0, seen = new Set<number>()): string {
    const { model } = this;
    if (isLike(model, id, DATUM) || depth > MAX_DEPTH || seen.has(id)) return this.letterOf(id);
    seen.add(id);
    const reference = declared(model, id, 'GENERAL_DATUM_REFERENCE');
    const bases = referencesIn(reference, 'base').map((each) => this.base(each, depth + 1, seen));
    const sizes = referencesIn(reference, 'modifiers').map((each) => {
      const modifier = declared(model, each, 'DATUM_REFERENCE_MODIFIER_WITH_VALUE');
      return `[${inWords(modifier.enumeration('modifierType') ?? '')} ${written(this.quantities.read(modifier.ref('modifierValue')))}]`;
    });
    return spaced(
      bases.join('-'),
      ...enumerationsIn(reference.value('modifiers')).map(inWords).map(modifierSymbol),
      ...sizes,
    );
  }
}
