import type { EntityName } from '../../entities/attributes';
import type { Model } from '../../model/model';
import type { Datums } from './datums';
import { written } from './quantities';
import type { Quantities, Quantity } from './quantities';
import { capitalised, declared, enumerationsIn, inWords, isLike, relation, subtypeRelation } from './records';
import { modifierSymbol, spaced, unitRemark } from './statement';
import type { Statement } from './statement';

// prettier-ignore
const SYMBOLS: Readonly<Record<string, string>> = {
  STRAIGHTNESS: '⏤', FLATNESS: '⏥', ROUNDNESS: '○', CYLINDRICITY: '⌭', LINE_PROFILE: '⌒', SURFACE_PROFILE: '⌓',
  ANGULARITY: '∠', PERPENDICULARITY: '⊥', PARALLELISM: '∥', POSITION: '⌖', CONCENTRICITY: '◎', COAXIALITY: '◎',
  SYMMETRY: '⌯', CIRCULAR_RUNOUT: '↗', TOTAL_RUNOUT: '⌰',
};

export const TOLERANCE = new RegExp(`^(${Object.keys(SYMBOLS).join('|')}|GEOMETRIC)_TOLERANCE(_WITH_\\w+)?$`);

export class Tolerances {
  private readonly zones;
  private readonly projections;
  private readonly uppers;

  constructor(
    private readonly model: Model,
    private readonly quantities: Quantities,
    private readonly datums: Datums,
  ) {
    this.zones = subtypeRelation(model, /^TOLERANCE_ZONE(_WITH_DATUM)?$/, ['TOLERANCE_ZONE', 'definingTolerance']);
    this.projections = subtypeRelation(
      model,
      /^PROJECTED_ZONE_DEFINITION/,
      ['TOLERANCE_ZONE_DEFINITION', 'zone'],
      ['PROJECTED_ZONE_DEFINITION', 'projectedLength'],
    );
    this.uppers = relation(
      model,
      /^GEOMETRIC_TOLERANCE_RELATIONSHIP$/,
      'GEOMETRIC_TOLERANCE_RELATIONSHIP',
      'relatedGeometricTolerance',
    );
  }

  read(id: number): Statement {
    const { model } = this;
    const tolerance = declared(model, id, 'GEOMETRIC_TOLERANCE');
    const kind = Object.keys(SYMBOLS).find((name) => tolerance.is(`${name}_TOLERANCE`));
    const magnitude =
      tolerance.value('magnitude') === null ? undefined : this.quantities.read(tolerance.ref('magnitude'));
    const references = declared(model, id, 'GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE').someRefs('datumSystem');
    const aspect = tolerance.ref('tolerancedShapeAspect');
    return {
      title: capitalised(kind ? inWords(kind) : tolerance.text('name') || 'tolerance'),
      cells: [kind ? SYMBOLS[kind] : '?', this.zone(id, magnitude), ...this.datums.compartments(references)],
      framed: true,
      remarks: [
        ...unitRemark(magnitude?.unit),
        ...(isLike(model, aspect, /^ALL_AROUND_SHAPE_ASPECT$/) ? ['all around'] : []),
        ...(isLike(model, aspect, /^PRODUCT_DEFINITION_SHAPE$/) ? ['all over'] : []),
        ...this.uppers.all(id).map((each) => declared(model, each, 'GEOMETRIC_TOLERANCE_RELATIONSHIP').text('name')),
      ].filter(Boolean),
      aspects: [aspect],
    };
  }

  /** The second compartment. */
  private zone(id: number, magnitude: Quantity | undefined): string {
    const { model } = this;
    const part = <Name extends EntityName>(name: Name) =>
      isLike(model, id, new RegExp(`^${name}$`)) ? declared(model, id, name) : undefined;
    const value = (each: number | undefined) =>
      each === undefined ? '' : written(this.quantities.read(each), magnitude);
    const marked = (before: string, each: number | undefined, after = '') =>
      each !== undefined && before + value(each) + after;

    const zones = this.zones.all(id);
    const form = zones
      .map((zone) =>
        declared(model, declared(model, zone, 'TOLERANCE_ZONE').ref('form'), 'TOLERANCE_ZONE_FORM').text('name'),
      )
      .join();
    const shape = /spher/i.test(form) ? 'S⌀' : /cylindrical|within a (cylinder|circle)/i.test(form) ? '⌀' : '';
    const unit = part('GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT')?.optionalRef('unitSize');
    const area = part('GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT');
    const isRound = area?.enumeration('areaType') === 'CIRCULAR';
    const modifiers = [
      part('GEOMETRIC_TOLERANCE_WITH_MODIFIERS')?.value('modifiers'),
      part('MODIFIED_GEOMETRIC_TOLERANCE')?.value('modifier'),
    ].flatMap(enumerationsIn);
    return spaced(
      magnitude ? shape + written(magnitude) : 'no value',
      marked(isRound ? '/ ⌀' : '/ ', unit),
      area && !isRound && marked('× ', area.optionalRef('secondUnitSize') ?? unit),
      ...modifiers.map(inWords).map(modifierSymbol),
      ...new Set(zones.flatMap((zone) => this.projections.all(zone)).map((length) => marked('Ⓟ ', length))),
      marked('Ⓤ ', part('UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE')?.optionalRef('displacement')),
      marked(shape, part('GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE')?.optionalRef('maximumUpperTolerance'), ' MAX'),
    );
  }
}
