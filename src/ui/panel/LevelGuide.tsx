import { LEVELS } from './levels';

/** Stands in for the findings when there are none: what the levels cover, and which of them the model has passed. */
export function LevelGuide({ passed }: { passed?: number }) {
  return (
    <dl className="level-guide">
      {LEVELS.map(({ level, name, scope }) => (
        <div key={level}>
          <dt>
            Level {level}: {name}
            {passed !== undefined &&
              (level <= passed ? <span className="tone-passed">Passed</span> : <span className="muted">Not run</span>)}
          </dt>
          <dd className="muted">{scope}</dd>
        </div>
      ))}
    </dl>
  );
}
