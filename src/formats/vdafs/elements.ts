import { IRREGULAR_RECORD, MALFORMED_RECORD } from '../../check/translation';
import { RANGE_SLACK, SINGULAR_MATRIX } from '../../geometry/tolerances/translation';
import { determinant, fromColumns } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import type { Vec3 } from '../../geometry/vec3';
import type { Arc, SplineCurveForm, SplineSurfaceForm } from '../../writer/forms';
import { BadRecord } from '../foreign/instances';
import type { Instances } from '../foreign/instances';
import { Fields } from './fields';
import { readCircle, readCurve, readSurface } from './geometry';
import type { Circle } from './geometry';
import { quoted } from './statements';
import type { Statement } from './statements';

/** A curve on a surface. */
export interface Cons {
  readonly surface: SplineSurfaceForm;
  /** In the parameter plane. */
  readonly trace: SplineCurveForm;
  /** The same in space, from the start of `trace` to its end. Missing if that CURVE cannot be used. */
  readonly arc?: Arc;
}

/** A part of a CONS, by the parameter of its trace. */
export interface Piece {
  readonly cons: Cons;
  readonly from: number;
  readonly to: number;
}

interface Side {
  readonly face: Statement;
  readonly pieces: readonly Piece[];
}

/** What each command reads as. */
export interface Kinds {
  POINT: Vec3;
  PSET: Vec3[];
  MDI: { point: Vec3; vector: Vec3 }[];
  CIRCLE: Circle;
  CURVE: SplineCurveForm;
  SURF: SplineSurfaceForm;
  CONS: Cons;
  FACE: { surface: SplineSurfaceForm; loops: Piece[][] };
  TOP: [Side, Side][];
  GROUP: Statement[];
  TMAT: Mat4;
  TLIST: { matrix: Mat4; members: Statement[] };
}

export type Command = keyof Kinds;

function parameterOn(fields: Fields, { knots, source }: SplineCurveForm): number {
  const [value, first, last] = [fields.real('a parameter value'), knots[0], knots[knots.length - 1]];
  const within = Math.min(last, Math.max(first, value));
  if (Math.abs(value - within) <= RANGE_SLACK * (last - first)) return within;
  throw fields.fault(`the parameter ${value} lies outside ${source?.label}, which runs from ${first} to ${last}.`);
}

function readPieces(fields: Fields, all: Elements, surface?: SplineSurfaceForm): Piece[] {
  return fields.list('pieces', () => {
    const cons = all.need(fields, 'CONS');
    if (surface && cons.surface !== surface)
      throw fields.fault(`${cons.trace.source?.label} lies on another surface than ${surface.source?.label}.`);
    return { cons, from: parameterOn(fields, cons.trace), to: parameterOn(fields, cons.trace) };
  });
}

const READERS: { [Name in Command]: (fields: Fields, all: Elements) => Kinds[Name] } = {
  POINT: (fields) => fields.vector(),
  PSET: (fields) => fields.list('points', () => fields.vector()),
  MDI: (fields) => fields.list('points', () => ({ point: fields.vector(), vector: fields.vector() })),
  CIRCLE: (fields, { out }) => readCircle(fields, out),
  CURVE: (fields, { out }) => readCurve(fields, out, 3),
  SURF: (fields, { out }) => readSurface(fields, out),
  CONS(fields, all) {
    const surface = all.need(fields, 'SURF');
    const named = all.reference(fields, ['CURVE', 'CIRCLE']);
    all.parts.add(named);
    // Without a spline to take, the trace alone gives the curve.
    const curve = named.command === 'CURVE' ? all.get(named, 'CURVE') : undefined;
    const [from, to] = [0, 1].map(() => (curve ? parameterOn(fields, curve) : fields.real('a parameter value')));
    return { surface, arc: curve && { curve, from, to }, trace: readCurve(fields, all.out, 2) };
  },
  FACE(fields, all) {
    const surface = all.need(fields, 'SURF');
    return { surface, loops: fields.list('loops', () => readPieces(fields, all, surface)) };
  },
  TOP(fields, all) {
    const side = () => ({ face: all.reference(fields, ['FACE', 'SURF']), pieces: readPieces(fields, all) });
    return fields.list('pairs', () => {
      const pair: [Side, Side] = [side(), side()];
      fields.real('the continuity');
      return pair;
    });
  },
  GROUP: (fields, all) => fields.list('elements', () => all.reference(fields)),
  TMAT(fields) {
    const rows = [fields.vector(), fields.vector(), fields.vector()];
    const [x, y, z] = [0, 1, 2].map((k): Vec3 => [rows[0][k], rows[1][k], rows[2][k]]);
    const matrix = fromColumns(x, y, z, fields.vector());
    if (Math.abs(determinant(matrix)) < SINGULAR_MATRIX)
      throw new BadRecord('it is singular.', undefined, fields.statement);
    return matrix;
  },
  TLIST: (fields, all) => ({
    matrix: all.need(fields, 'TMAT'),
    members: fields.list('elements', () => all.reference(fields)),
  }),
};

export const isCommand = (command: string): command is Command => Object.hasOwn(READERS, command);

/** The elements of a file by name, each read when it is first asked for. */
export class Elements {
  /** Those that serve another, and so are not drawn by themselves. */
  readonly parts = new Set<Statement>();
  private readonly named = new Map<string, Statement>();
  private readonly read = new Map<Statement, unknown>();
  private toldName = false;

  constructor(
    private readonly bytes: Uint8Array,
    readonly out: Instances,
  ) {}

  define(statement: Statement): void {
    const { name } = statement;
    const known = this.named.get(name);
    if (known) {
      const message = `the name is taken by line ${known.line}. References mean that element.`;
      this.out.note(MALFORMED_RECORD, message, statement);
    } else this.named.set(name, statement);
    if (this.toldName || /^[A-Z][A-Z\d]{0,7}$/.test(name)) return;
    this.toldName = true;
    const message = 'a name should be a letter and up to seven letters or digits. Such names are read all the same.';
    this.out.note(IRREGULAR_RECORD, message, statement);
  }

  /** Nothing, and a finding, if it cannot be read. */
  get<Name extends Command>(statement: Statement, command: Name): Kinds[Name] | undefined {
    if (!this.read.has(statement)) {
      const element = this.out.attempt(statement, () => {
        const fields = new Fields(this.bytes, statement, this.out);
        const found = READERS[command](fields, this);
        fields.end();
        return found;
      });
      this.read.set(statement, element);
    }
    return this.read.get(statement) as Kinds[Name] | undefined;
  }

  /** The statement that the next parameter names. */
  reference(fields: Fields, commands?: readonly string[]): Statement {
    const kind = commands?.join(' or ') ?? 'element';
    const name = fields.word(`the name of the ${kind}`).toUpperCase();
    const found = this.named.get(name);
    if (!found) throw fields.fault(`the ${kind} ${quoted(name)} is not defined.`);
    if (commands && !commands.includes(found.command)) throw fields.fault(`${found.label} is no ${kind}.`);
    if (found.line > fields.statement.line)
      this.out.note(IRREGULAR_RECORD, 'it uses an element that is defined only later.', fields.statement);
    return found;
  }

  /** The element that the next parameter names, without which the statement is of no use. */
  need<Name extends Command>(fields: Fields, command: Name): Kinds[Name] {
    const statement = this.reference(fields, [command]);
    // A surface that only carries curves is still to be seen.
    if (command !== 'SURF' || fields.statement.command === 'FACE') this.parts.add(statement);
    const element = this.get(statement, command);
    if (element) return element;
    throw fields.fault(`it is left out, since ${statement.label} (line ${statement.line}) cannot be used.`);
  }
}
