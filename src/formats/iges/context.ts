import { LIMITS } from '../../base/limits';
import { COARSEST_FIT } from '../../geometry/tolerances/translation';
import type { StepWriter } from '../foreign/step-writer';
import type { IgesSurface } from './geometry/surface';
import type { Entity } from './records/entity';

/** What the readers of entities share. */
export class Context {
  /** In millimetres: how far a curve or surface that STEP has no form for may be from the spline that stands for it. */
  readonly tolerance: number;
  /** Those used last, by entity and matrix. */
  readonly surfaces = new Map<string, IgesSurface>();
  private readonly open = new Set<Entity>();

  constructor(readonly writer: StepWriter) {
    this.tolerance = Math.min(writer.uncertainty / 2, COARSEST_FIT);
  }

  /** Reads an entity that may be defined by others. */
  within<Result>(entity: Entity, read: () => Result): Result {
    const { open } = this;
    if (open.has(entity)) entity.fail('is defined by itself');
    if (open.size >= LIMITS.geometryNesting)
      entity.decline(`lies more than ${LIMITS.geometryNesting} definitions deep`);
    open.add(entity);
    try {
      return read();
    } finally {
      open.delete(entity);
    }
  }
}
