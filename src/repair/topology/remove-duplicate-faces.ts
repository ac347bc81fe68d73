import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { ShellMesh } from '../../check/geometry/shell-mesh';
import { coincidence } from '../../geometry/tolerances';
import { meshOf } from '../../mesh/body/facts';
import { facesOf } from '../../shape/brep';
import type { Body, Face, Shell } from '../../shape/brep';
import type { Repair, Step } from '../repair';
import { middlesOf, removeFaces, stacksOf } from '../sewing/copies';
import { SEWN_FAULTS, isOpen, poolsOf } from '../sewing/sewing';

const removing = (body: Body, faces: readonly Face[]): Step => ({
  reshapes: faces.map(({ id }) => id),
  apply: ({ model }) => (removeFaces(model, body, faces), faces.length),
});

/** Of the three faces round a wall's edge, any may be the only one at all its edges. Only the wall is within the others. */
function* liesInside(body: Body, shell: Shell, wall: readonly Face[]): Work<boolean> {
  const { meshes } = yield* meshOf(body);
  const meshesOf = (faces: readonly Face[]) => faces.flatMap((face) => meshes.get(face) ?? []);
  const rest = new ShellMesh(meshesOf(facesOf([shell]).filter((face) => !wall.includes(face))));
  return meshesOf(wall).every((mesh) => rest.contains(middlesOf(mesh).inside));
}

const closedShells = ({ shells }: Body) => shells.filter(({ closed, declared }) => closed && declared);

export const REMOVE_DUPLICATE_FACES: Repair = {
  name: 'remove-duplicate-faces',
  kind: 'safe',
  title: 'Remove duplicate faces',
  explanation:
    'Of faces that cover the same region, on the same edges or on edges of their own, one stays: that which is sewn to most others.',
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Removed ${count(mended, 'duplicate face')}.`,
  *plan(body, { model, thorough, findings }) {
    const isOverUsed = findings.some(({ code }) => code === 'topology.over-used-edge');
    const pools = [
      ...poolsOf(body, model, thorough),
      ...closedShells(body).flatMap((shell) => (isOverUsed && !isOpen(shell) ? [[shell]] : [])),
    ];
    const steps: Step[] = [];
    for (const pool of pools) {
      for (const { faces, others } of yield* stacksOf(body, pool, coincidence(body.uncertainty))) {
        // With two more faces at every edge, they are a wall between two solids, each of which needs its own.
        if (faces.length > 1 && others.every((number) => number % 2 === 1 || number === 0))
          steps.push(removing(body, faces.slice(1)));
      }
    }
    return steps;
  },
};

export const REMOVE_INNER_WALLS: Repair = {
  name: 'remove-inner-walls',
  kind: 'unsafe',
  title: 'Remove inner walls',
  explanation:
    'A face of a closed shell that has material on both sides is removed, whether it is there once or twice. So is a copy of a face that lies within the profile’s limit of it.',
  treats: ['topology.over-used-edge', 'topology.free-edge'],
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Removed ${count(mended, 'face')} that bounded no material.`,
  *plan(body, { tolerance }) {
    const steps: Step[] = [];
    for (const shell of closedShells(body)) {
      const stacks = (yield* stacksOf(body, [shell], tolerance)).filter(({ others }) => others.length > 0);
      const copies = stacks.filter(({ faces, others }) => faces.length > 1 && others.every((number) => number === 1));
      const walls = stacks.filter(({ others }) => others.every((number) => number === 2));
      steps.push(...copies.map(({ faces }) => removing(body, faces.slice(1))));
      for (const { faces } of walls) if (yield* liesInside(body, shell, faces)) steps.push(removing(body, faces));
    }
    return steps;
  },
};
