import { count } from '../../base/wording';
import { isGrave } from '../../check/finding';
import { isA, optional } from '../../entities/entity';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { dropAssociated, surfaceCurveOf } from './geometry-edits';
import { Network } from './network';

const PCURVE_OFF_CURVE = 'geometry.pcurve-off-curve';

export const DROP_PCURVES: Repair = {
  name: 'drop-pcurves',
  kind: 'safe',
  title: 'Drop wrong pcurves',
  explanation:
    'A pcurve that cannot be read, or that strays from its edge, is removed if the curve in space lies on the surfaces and vertices of that edge. Importers compute a missing pcurve from that curve.',
  treats: [PCURVE_OFF_CURVE, ...UNREADABLE_FAULTS, 'geometry.malformed-spline', 'geometry.zero-direction'],
  summarise: (mended) => `Dropped ${count(mended, 'pcurve')}.`,
  *plan(body, context) {
    const { model, units, findings, decline } = context;
    const network = Network.of(body, context);
    const grave = findings.filter(isGrave);
    const astray = new Set(grave.flatMap(({ code, instances }) => (code === PCURVE_OFF_CURVE ? instances : [])));
    const reader = new GeometryReader(model, units, () => undefined);
    const mayBeUnreadable = grave.some(({ code }) => !code.startsWith('geometry.') || !code.includes('-off-'));
    const isUnreadable = (id: number) =>
      mayBeUnreadable && !isA(model, id, 'SURFACE') && !optional(() => reader.curve(id));
    const { edges } = network;
    const steps: Step[] = [];
    for (const [done, edge] of edges.entries()) {
      const holder = edge.implied ? undefined : surfaceCurveOf(model, edge.id);
      if (!holder) continue;
      yield done / edges.length;
      const wrong = holder.someRefs('associatedGeometry').filter((id) => astray.has(id) || isUnreadable(id));
      if (wrong.length === 0 || network.isLost(edge)) continue;
      // Then the pcurve may be the one that is right, and a new curve for the edge takes it away.
      if (Math.max(network.offVertices(edge), network.offSurfaces(edge)) > network.allowed) continue;
      if (astray.has(edge.id) && network.isFree(edge) && holder.enumeration('masterRepresentation') !== 'CURVE_3D')
        decline(`the file prefers the pcurve of edge #${edge.id}, and no second face says which is right`, edge.id);
      else steps.push({ apply: (tools) => dropAssociated(tools.model, edge.id, (id) => wrong.includes(id)) });
    }
    return steps;
  },
};
