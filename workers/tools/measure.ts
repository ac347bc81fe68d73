import { measureBetween } from '../../src/measure/between';
import { featureAt, placedFeature } from '../../src/measure/feature';
import { measureWhole } from '../../src/measure/whole';
import type { OnProgress } from '../../src/protocol/model';
import type { Measurement, Target } from '../../src/protocol/tools/measure';
import { runTask } from '../../src/session/task';
import type { ToolHost } from '../tool-host';

export function measure(host: ToolHost, targets: readonly Target[]): Measurement {
  const { bodies, placements } = host.session().assembly;
  const features = targets.flatMap(({ placement, id, near, snap }) => {
    const { body, matrix } = placements[placement];
    const feature = featureAt(bodies[body].shapes.body(bodies[body].item), id, near, snap);
    return feature ? placedFeature(feature, matrix) : [];
  });
  return {
    features: features.map(({ name, readings, outline, locus }) => ({ name, readings, outline, at: locus.samples[0] })),
    between: features.length === 2 ? measureBetween(features[0], features[1]) : undefined,
  };
}

export function whole(host: ToolHost, wanted: readonly number[], onProgress: OnProgress) {
  return host.tasks.run(onProgress, (options) => {
    const scene = host.session().assembly;
    const placements = wanted.map((index) => scene.placements[index]);
    return runTask('Measuring', measureWhole(scene, placements), options);
  });
}
