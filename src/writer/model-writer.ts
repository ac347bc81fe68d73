import type { Model } from '../model/model';
import type { EntityRecord } from '../part21/value';
import { GeometryWriter } from './geometry-writer';
import { InstanceWriter } from './instance-writer';
import { TopologyWriter } from './topology-writer';

/** Writes new instances into the open transaction of a model, in the units of the body that they are for. */
export class ModelWriter extends InstanceWriter {
  readonly geometry: GeometryWriter = new GeometryWriter(this);
  readonly topology: TopologyWriter = new TopologyWriter(this, this.geometry);

  constructor(
    readonly model: Model,
    units?: InstanceWriter['units'],
  ) {
    super(units);
  }

  protected write(records: readonly EntityRecord[]): number {
    return this.model.insert({ id: this.model.nextId, complex: records.length > 1, records });
  }
}
