import { isIfc, useSession } from '../state/session';
import { LEVELS } from './levels';

/** Stands in for the findings when there are none: what the levels cover, and which of them the model has passed. */
export function LevelGuide({ passed }: { passed?: number }) {
  const ofIfc = useSession(isIfc);
  return (
    <dl className="level-guide">
      {LEVELS.map(({ level, name, scope, ifcScope }) => (
        <div key={level}>
          <dt>
            Level {level}
            {!ofIfc && `: ${name}`}
            {passed !== undefined &&
              (level <= passed ? <span className="tone-passed">Passed</span> : <span className="muted">Not run</span>)}
          </dt>
          <dd className="muted">{ofIfc ? ifcScope : scope}</dd>
        </div>
      ))}
    </dl>
  );
}
