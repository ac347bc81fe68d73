import { partialRecord, ref } from '../entities/records';
import { DERIVED, Enum, Int, Typed } from '../part21/value';
import type { Ref } from '../part21/value';
import { real } from './instance-writer';
import type { InstanceWriter } from './instance-writer';

export type UnitKind = 'LENGTH_UNIT' | 'PLANE_ANGLE_UNIT' | 'SOLID_ANGLE_UNIT';

const SI_NAMES = { LENGTH_UNIT: 'METRE', PLANE_ANGLE_UNIT: 'RADIAN', SOLID_ANGLE_UNIT: 'STERADIAN' };

/** The millimetre, the radian or the steradian. */
export function writeUnit(out: InstanceWriter, kind: UnitKind): Ref {
  const prefix = kind === 'LENGTH_UNIT' ? new Enum('MILLI') : null;
  const si = partialRecord('SI_UNIT', { prefix, name: new Enum(SI_NAMES[kind]) });
  return ref(out.addComplex(partialRecord(kind, {}), partialRecord('NAMED_UNIT', { dimensions: DERIVED }), si));
}

/** `size` is in the unit. */
export function writeUncertainty(out: InstanceWriter, size: number, unitComponent: Ref, description = ''): Ref {
  const valueComponent = new Typed('LENGTH_MEASURE', real(size));
  const name = 'distance_accuracy_value';
  return ref(out.add('UNCERTAINTY_MEASURE_WITH_UNIT', { valueComponent, unitComponent, name, description }));
}

/** Contexts for shapes in space, in millimetres and radians. All share their units and their uncertainty. */
export class ContextWriter {
  private readonly units: Ref[];
  private readonly uncertainty: Ref;

  constructor(
    private readonly out: InstanceWriter,
    uncertainty: number,
  ) {
    this.units = (Object.keys(SI_NAMES) as UnitKind[]).map((kind) => writeUnit(out, kind));
    this.uncertainty = writeUncertainty(out, uncertainty, this.units[0]);
  }

  add(): number {
    return this.out.addComplex(
      partialRecord('REPRESENTATION_CONTEXT', { contextIdentifier: '', contextType: '3D' }),
      partialRecord('GEOMETRIC_REPRESENTATION_CONTEXT', { coordinateSpaceDimension: new Int(3) }),
      partialRecord('GLOBAL_UNIT_ASSIGNED_CONTEXT', { units: this.units }),
      partialRecord('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT', { uncertainty: [this.uncertainty] }),
    );
  }
}
