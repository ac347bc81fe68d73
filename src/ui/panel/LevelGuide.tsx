import { LEVELS } from './levels';

/** Stands in for the findings until a file is open. */
export function LevelGuide() {
  return (
    <dl className="level-guide">
      {LEVELS.map(({ level, name, scope }) => (
        <div key={level}>
          <dt>
            Level {level}: {name}
          </dt>
          <dd className="muted">{scope}</dd>
        </div>
      ))}
    </dl>
  );
}
