import { attributeCount } from '../../entities/attributes';
import { isA } from '../../entities/entity';
import { SYMMETRIC_BOUNDS } from '../../geometry/tolerances/reading';
import type { Model } from '../../model/model';
import { written } from './quantities';
import type { Quantities, Quantity } from './quantities';
import { capitalised, declared, isLike, nameOf, referencesIn, relation } from './records';
import { modifierSymbol, spaced, unitRemark } from './statement';
import type { Statement } from './statement';

export const DIMENSION = /^(DIRECTED_)?(DIMENSIONAL|ANGULAR)_(SIZE|LOCATION)(_WITH_\w+)?$/;

const PREFIXES = new Map(
  Object.entries({ diameter: '⌀', radius: 'R', 'spherical diameter': 'S⌀', 'spherical radius': 'SR' }),
);
const NOTE_PREFIXES = new Map(Object.entries({ 'controlled radius': 'CR', square: '□' }));
/** Notes and qualifiers that the frame or the brackets say, or that say nothing. */
const SHOWN_OTHERWISE = /^(theoretical|basic|auxiliary|reference|designed|controlled radius|square|)$/;

export class Dimensions {
  private readonly representations;
  private readonly ranges;

  constructor(
    private readonly model: Model,
    private readonly quantities: Quantities,
  ) {
    this.representations = relation(
      model,
      /^DIMENSIONAL_CHARACTERISTIC_REPRESENTATION$/,
      'DIMENSIONAL_CHARACTERISTIC_REPRESENTATION',
      'dimension',
      'representation',
    );
    this.ranges = relation(model, /^PLUS_MINUS_TOLERANCE$/, 'PLUS_MINUS_TOLERANCE', 'tolerancedDimension', 'range');
  }

  read(id: number): Statement {
    const { name, aspects } = this.subject(id);
    const { values, notes } = this.contents(id);
    const [lower, upper] = [values.get('lower limit'), values.get('upper limit')];
    const nominal = values.get('nominal value') ?? (lower && upper ? undefined : [...values.values()].at(0));
    const lead = nominal ?? lower;
    const words = [...notes, ...(lead?.qualifiers ?? [])];
    const prefix = words.map((word) => NOTE_PREFIXES.get(word)).find(Boolean) ?? PREFIXES.get(name.toLowerCase()) ?? '';
    const limits = lower && upper && `${written(lower, lead)} – ${written(upper, lead)}`;
    const text = spaced(
      lead ? prefix + (limits ?? written(lead)) : spaced(prefix, 'no value'),
      ...this.ranges.all(id).map((range) => this.range(range, lead)),
      ...words.filter((word) => !SHOWN_OTHERWISE.test(word)).map(modifierSymbol),
    );
    const framed = words.some((word) => /^(theoretical|basic)$/.test(word));
    const isReference = words.some((word) => /^(auxiliary|reference)$/.test(word));
    return {
      title: capitalised(name || 'dimension'),
      cells: [isReference ? `(${text})` : text],
      framed,
      remarks: [
        ...unitRemark(lead?.unit),
        ...(limits && nominal ? [`nominal ${written(nominal)}`] : []),
        ...(framed ? ['basic'] : isReference ? ['reference'] : []),
      ],
      aspects,
    };
  }

  private subject(id: number): { name: string; aspects: number[] } {
    const { model } = this;
    if (isLike(model, id, /_LOCATION/)) {
      const location = declared(model, id, 'SHAPE_ASPECT_RELATIONSHIP');
      return {
        name: location.text('name'),
        aspects: [location.ref('relatingShapeAspect'), location.ref('relatedShapeAspect')],
      };
    }
    const inherited = isLike(model, id, /_WITH_DATUM_FEATURE$/) ? attributeCount('SHAPE_ASPECT') : 0;
    const size = declared(model, id, 'DIMENSIONAL_SIZE', inherited);
    return { name: size.text('name'), aspects: [size.ref('appliesTo')] };
  }

  private contents(id: number) {
    const { model } = this;
    const values = new Map<string, Quantity>();
    const notes: string[] = [];
    const items = new Set(
      this.representations.all(id).flatMap((each) => declared(model, each, 'REPRESENTATION').someRefs('items')),
    );
    for (const item of items) {
      const name = nameOf(model, item).toLowerCase();
      if (isLike(model, item, /^MEASURE_REPRESENTATION_ITEM$/)) values.set(name, this.quantities.read(item));
      else if (isLike(model, item, /^DESCRIPTIVE_REPRESENTATION_ITEM$/))
        notes.push(declared(model, item, 'DESCRIPTIVE_REPRESENTATION_ITEM').text('description'));
      else if (isLike(model, item, /^COMPOUND_REPRESENTATION_ITEM$/))
        for (const part of referencesIn(declared(model, item, 'COMPOUND_REPRESENTATION_ITEM'), 'itemElement'))
          items.add(part);
    }
    return { values, notes };
  }

  private range(id: number, like: Quantity | undefined): string {
    if (isA(this.model, id, 'LIMITS_AND_FITS')) {
      const fit = declared(this.model, id, 'LIMITS_AND_FITS');
      const [deviation, grade] = [fit.text('formVariance'), fit.text('grade').replace(/^IT/, '')];
      return /\d/.test(deviation) ? deviation : deviation + grade;
    }
    const range = declared(this.model, id, 'TOLERANCE_VALUE');
    const [lower, upper] = [range.ref('lowerBound'), range.ref('upperBound')].map((bound) =>
      this.quantities.read(bound),
    );
    const signed = (bound: Quantity) => (bound.value > 0 ? '+' : '') + written(bound, like);
    const isEven = upper.value > 0 && Math.abs(lower.value * lower.size + upper.value * upper.size) < SYMMETRIC_BOUNDS;
    return isEven ? `±${written(upper, like)}` : `${signed(upper)}/${signed(lower)}`;
  }
}
