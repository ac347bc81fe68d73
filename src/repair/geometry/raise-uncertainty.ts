import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { EDGE_GAP_CHECK } from '../../check/geometry/edge-off-surface';
import { VERTEX_GAP_CHECK } from '../../check/geometry/vertex-off-curve';
import { VERTEX_SURFACE_CHECK } from '../../check/geometry/vertex-off-surface';
import type { Limit } from '../../check/profile';
import { RAISED_NOTE } from '../../check/structure/raised-uncertainty';
import { Entity, isA, optional } from '../../entities/entity';
import { partialRecord, ref } from '../../entities/records';
import { Box } from '../../geometry/box';
import { OPENING } from '../../geometry/tolerances';
import type { Model } from '../../model/model';
import { isIntact } from '../../part21/value';
import { edgesOf, facesOf } from '../../shape/brep';
import { Shapes } from '../../shape/shapes';
import { pointsAlong } from '../../shape/topology/edge-span';
import { readUnits } from '../../shape/units';
import { writeUncertainty } from '../../writer/context-writer';
import { ModelWriter } from '../../writer/model-writer';
import { deleteUnused } from '../edits';
import { findingsOf, readBodies } from '../reading';
import { GAP_FAULTS } from '../repair';
import type { Repair } from '../repair';

const WITH_UNCERTAINTY = 'GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT';
/** mm. A wider gap is a fault of the shape, and as a tolerance would let importers merge real features. */
const WIDEST = 0.5;
/** The checks name one gap for a face or vertex, so accepting that one can show the next. */
const ROUNDS = 3;

/** The widest gap that can pass for a tolerance, in millimetres, by context. */
function* widestGaps(shapes: Shapes, limit: Limit | undefined, named: boolean): Work<Map<number, number>> {
  const { model } = shapes;
  const owners = new Map<number, { context: number; most: number }>();
  for (const { body, representation } of yield* readBodies(shapes)) {
    if (representation === undefined) continue;
    const context = optional(() => Entity.readAny(model, representation, 'REPRESENTATION').ref('contextOfItems'));
    if (context === undefined) continue;
    const edges = [...edgesOf(facesOf(body.shells)), ...body.wires];
    const { diagonal } = Box.around(edges.flatMap((edge) => pointsAlong(edge, 4)));
    const owner = { context, most: Math.min(WIDEST, OPENING * diagonal) };
    for (const edge of edges) for (const { id } of [edge, edge.start, edge.end]) owners.set(id, owner);
  }
  const widest = new Map<number, number>();
  for (const { instances, severity, measured = 0 } of yield* findingsOf(
    [VERTEX_GAP_CHECK, EDGE_GAP_CHECK, VERTEX_SURFACE_CHECK],
    shapes,
    limit,
  )) {
    const owner = owners.get(instances[0]);
    if (owner && (named || severity === 'error') && measured <= owner.most)
      widest.set(owner.context, Math.max(measured, widest.get(owner.context) ?? 0));
  }
  return widest;
}

function setUncertainty(model: Model, id: number, millimetres: number): boolean {
  const context = model.get(id);
  const assigned = optional(() => Entity.read(model, id, 'GLOBAL_UNIT_ASSIGNED_CONTEXT').someRefs('units'));
  const unit = assigned?.find((each) => isA(model, each, 'LENGTH_UNIT'));
  if (!context?.complex || !isIntact(context) || unit === undefined) return false;
  const old = optional(() => Entity.read(model, id, WITH_UNCERTAINTY).someRefs('uncertainty')) ?? [];
  // The margin is more than rounding to two digits can take away.
  const size = Number(((1.06 * millimetres) / readUnits(model, id).length).toPrecision(2));
  const uncertainty = [writeUncertainty(new ModelWriter(model), size, ref(unit), RAISED_NOTE)];
  const raised = partialRecord(WITH_UNCERTAINTY, { uncertainty });
  const records = [...context.records.filter(({ name }) => name !== WITH_UNCERTAINTY), raised];
  model.replace({ ...context, records: records.sort((a, b) => (a.name < b.name ? -1 : 1)) });
  deleteUnused(model, old);
  return true;
}

export const RAISE_UNCERTAINTY: Repair = {
  name: 'raise-uncertainty',
  kind: 'unsafe',
  title: 'Raise the stated uncertainty',
  explanation: `The last resort for gaps that no other repair closes. The uncertainty of a context is raised to just above the widest gap measured in its shapes. No gap gets smaller; importers are told to expect it, and the checks go on warning of it. Gaps above ${WIDEST} mm, or ${OPENING * 100}% of their body's size, stay errors.`,
  last: true,
  treats: GAP_FAULTS,
  summarise: (mended) =>
    `Raised the uncertainty of ${count(mended, 'context')}. The gaps are still there: importers are only told to expect them.`,
  *mendFile({ model, limit, named }) {
    const raised = new Set<number>();
    for (let round = 0; round < ROUNDS; round++) {
      const changed = [...(yield* widestGaps(Shapes.of(model), limit, named))].filter(([id, gap]) =>
        setUncertainty(model, id, gap),
      );
      if (changed.length === 0) break;
      for (const [id] of changed) raised.add(id);
    }
    return raised.size;
  },
};
