import type { Work } from '../base/work';
import type { Source } from '../express';
import { compileSchemas } from '../express/compile';
import { Diagnostics } from '../express/diagnostics';
import type { Algorithm } from '../express/dictionary/declarations';
import { resolveInto } from '../express/dictionary/resolver';
import { Context } from '../express/evaluator/context';
import { Frame, NotEvaluable, StatementError } from '../express/evaluator/runtime';
import { withConstants } from './constants';
import type { Constants } from './constants';
import { ScriptDialect } from './dialect';
import { ScriptError, Stop } from './errors';
import { Machine, locate } from './machine';
import type { MachineSettings } from './machine';
import { parseScript } from './parser';
import { openModels } from './schemas';
import type { ScriptSubject } from './schemas';
import { ScriptScope } from './scope';
import { compileBody } from './statements';
import { drive } from './steps';
import type { Paced } from './steps';

export interface RunSettings extends MachineSettings {
  /** Other values for constants of the script. */
  readonly constants?: Constants;
  /** In seconds. A script that takes longer ends with an error at the place that it has reached. */
  readonly timeLimit?: number;
}

/** Those that stand before the map, which begins at `end`. */
export function ownSchemas({ name, text }: Source, end: number) {
  const { schemas, diagnostics } = compileSchemas([{ name, text: text.slice(0, end) }]);
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new ScriptError(fault);
  return schemas;
}

/** A script that is compiled for its models, and can run once. Both throw `ScriptError`. */
export class Program {
  readonly machine: Machine;
  readonly scope: ScriptScope;
  readonly dialect: ScriptDialect;
  readonly constants: ReadonlySet<string>;
  private readonly bodies = new Map<Algorithm, Paced<void>>();
  private readonly main: Algorithm;

  constructor(
    source: Source,
    subject: ScriptSubject,
    private readonly settings: RunSettings = {},
  ) {
    const complain = (at: number, message: string): never => {
      throw new ScriptError(locate(source, at, message));
    };
    const map = withConstants(parseScript(source.text, complain), settings.constants ?? {}, complain);
    const models = openModels(map, map.hasPreamble ? ownSchemas(source, map.start) : [], subject, complain);
    this.constants = map.constants;
    this.machine = new Machine(map.name, source, models.source, models.target, settings);
    this.scope = new ScriptScope(
      {
        ...map,
        source,
        span: [map.start, source.text.length],
        spans: new Map(),
        interfaces: [],
        declarations: [map.main],
      },
      [models.source, models.target],
      new Map(map.models.map(({ name, role }) => [name, models[role]])),
    );
    this.dialect = new ScriptDialect(this.machine, this.scope);
    const log = new Diagnostics();
    resolveInto(this.scope, log);
    const [fault] = log.all.toSorted((a, b) => a.line - b.line || a.column - b.column);
    const lacking = fault && /^There is no type or entity (\S+)\.$/.exec(fault.message)?.[1];
    if (fault) throw new ScriptError(lacking ? { ...fault, message: this.dialect.lacksEntity(lacking) } : fault);
    const algorithms = this.scope.everyDeclaration().filter((each) => 'inner' in each);
    // All of it, so that a fault in a branch that is seldom taken shows before anything runs.
    for (const algorithm of algorithms)
      this.bodies.set(algorithm, this.compile(algorithm, Context.inside(algorithm, complain, this.dialect.compile)));
    this.main = algorithms[0];
  }

  bodyOf(algorithm: Algorithm): Paced<void> {
    const body = this.bodies.get(algorithm);
    if (!body) throw new Error(`${algorithm.name} is not the script's.`);
    return body;
  }

  /** The target must have a transaction open, unless the script is not to change it. */
  *run(): Work {
    const { machine } = this;
    const { timeLimit = Infinity } = this.settings;
    const end = performance.now() + timeLimit * 1000;
    try {
      yield* drive(this.bodyOf(this.main)(new Frame(machine.source, null)), () => {
        if (timeLimit < Infinity && performance.now() > end)
          throw new Stop(`The time limit of ${timeLimit} s is over.`);
      });
    } catch (error) {
      if (error instanceof Stop) throw machine.error(machine.at, error.message);
      if (error instanceof StatementError) throw machine.error(machine.at, error.sentence);
      // A RangeError is a value that is nested or repeated beyond what JavaScript can hold.
      if (error instanceof NotEvaluable || error instanceof RangeError)
        throw machine.error(machine.at, `This cannot be evaluated: ${error.message}.`);
      throw error;
    }
    const uncovered = [...machine.source.uncovered];
    if (uncovered.length > 0)
      machine.notes.push(
        `The schema lacks ${uncovered.slice(0, 3).join(', ')}${uncovered.length > 3 ? ' and others' : ''}, so the script saw neither their supertypes nor their attributes.`,
      );
    machine.notes.push(...machine.changes.omissions());
  }

  private compile(algorithm: Algorithm, context: Context): Paced<void> {
    const variables = [...algorithm.parameters, ...algorithm.locals].map(({ syntax }) => syntax);
    const repeated = variables.find(({ name }, i) => variables.findIndex((other) => other.name === name) < i);
    if (repeated) throw this.machine.error(repeated.at, `${repeated.name} is declared twice.`);
    return compileBody(algorithm, context, this);
  }
}
