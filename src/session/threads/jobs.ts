import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import type { Finding } from '../../check/finding';
import { limitFor } from '../../check/profile';
import type { Limit } from '../../check/profile';
import { SHAPE_CHECKS } from '../../check/shape-catalogue';
import { isBodyCheck } from '../../check/shape-check';
import type { BodyCheck } from '../../check/shape-check';
import { recordOutline } from '../../measure/outline';
import { buffersOfMesh } from '../../mesh/body/body-mesh';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { meshBody } from '../../mesh/body/body-mesher';
import { recordFacts, sharedMeshOf, sharingMesh } from '../../mesh/body/facts';
import { packBody } from '../../mesh/body/pack';
import { joinShares, meshShare } from '../../mesh/body/shares';
import type { MeshShare } from '../../mesh/body/shares';
import type { Quality } from '../../mesh/quality';
import type { BodyLooks } from '../../shape/assembly/scene';
import type { BodyItem } from '../../shape/assembly/structure';
import type { Shapes } from '../../shape/shapes';

// What can be done with one body, in any thread. Orders and results are plain data.

/** Orders name a check by its place here. */
export const BODY_CHECKS: readonly BodyCheck[] = SHAPE_CHECKS.filter(isBodyCheck).toSorted((a, b) => a.level - b.level);

/** What one check made of one body. Where it has nothing to say, there is none. */
export interface Inspection {
  readonly check: number;
  readonly findings: readonly Finding[];
  readonly note?: unknown;
  /** The exception that stopped it. */
  readonly fault?: string;
}

export interface Orders {
  mesh: Omit<BodyLooks, 'shapes'> & {
    readonly quality: Quality;
    readonly file?: string;
    readonly shares?: readonly MeshShare[];
  };
  share: { readonly quality: Quality; readonly index: number; readonly count: number };
  check: { readonly checks: readonly number[]; readonly limit?: Limit };
}

export interface Results {
  /** With the inspections of the checks that tell what is missing from the picture, which saves reading it again. */
  mesh: { readonly mesh: BodyMesh; readonly inspections: readonly Inspection[] };
  share: MeshShare;
  check: readonly Inspection[];
}

export type Kind = keyof Orders;

export interface Job<K extends Kind = Kind> {
  readonly kind: K;
  readonly item: BodyItem;
  readonly order: Orders[K];
}

/** Where a job runs: on the whole file, or on a slice of it. */
export interface Site {
  readonly shapes: Shapes;
  readonly styled: BodyLooks['shapes'];
}

interface JobKind<K extends Kind> {
  /** A helper must be sent the styles of the body's instances. */
  readonly needsStyles?: boolean;
  run(order: Orders[K], item: BodyItem, site: Site): Work<Results[K]>;
  /** Those of the result that move to the coordinator without a copy. */
  buffersOf?(result: Results[K]): ArrayBuffer[];
}

const MESH_CHECKS = BODY_CHECKS.flatMap((check, place) => (check.withMesh ? place : []));

function* inspect({ checks, limit }: Orders['check'], item: BodyItem, { shapes }: Site): Work<Inspection[]> {
  const inspections: Inspection[] = [];
  let body;
  try {
    body = shapes.body(item);
  } catch (error) {
    return checks.map((check) => ({ check, findings: [], fault: String(error) }));
  }
  const context = { model: shapes.model, item, limit: limitFor(limit, body) };
  const all = function* (): Work {
    for (const [done, check] of checks.entries()) {
      const findings: Finding[] = [];
      try {
        const work = BODY_CHECKS[check].inspect(body, { ...context, report: (found) => void findings.push(found) });
        const note = work && (yield* asPart(work, (share) => (done + share) / checks.length));
        if (note !== undefined || findings.length > 0) inspections.push({ check, findings, note });
      } catch (error) {
        inspections.push({ check, findings, fault: String(error) });
      }
    }
    const meshed = sharedMeshOf(body);
    if (meshed) recordOutline(meshed);
  };
  yield* sharingMesh(body, all());
  return inspections;
}

export const JOB_KINDS: { readonly [K in Kind]: JobKind<K> } = {
  mesh: {
    needsStyles: true,
    *run({ quality, file, shares, ...looks }, item, site) {
      const body = site.shapes.body(item);
      const meshed = yield* shares ? joinShares(body, quality, shares) : meshBody(body, quality);
      recordFacts(meshed, quality);
      recordOutline(meshed);
      const mesh = packBody(meshed, { ...looks, shapes: site.styled }, file);
      return { mesh, inspections: yield* inspect({ checks: MESH_CHECKS }, item, site) };
    },
    buffersOf: ({ mesh }) => buffersOfMesh(mesh),
  },
  share: {
    run: ({ quality, index, count }, item, { shapes }) => meshShare(shapes.body(item), quality, index, count),
    buffersOf: ({ facts, faces, edges }) => [facts.numbers, faces, edges].map((array) => array.buffer as ArrayBuffer),
  },
  check: { run: inspect },
};

export function runJob<K extends Kind>({ kind, order, item }: Job<K>, site: Site): Work<Results[K]> {
  return JOB_KINDS[kind].run(order, item, site);
}

export function buffersOfResult<K extends Kind>(kind: K, result: Results[K]): ArrayBuffer[] {
  return JOB_KINDS[kind].buffersOf?.(result) ?? [];
}
