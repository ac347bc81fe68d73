import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { IDENTITY } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import type { Encoding } from '../../part21/reading';
import { Part } from '../foreign/product-writer';
import { StepWriter } from '../foreign/step-writer';
import type { Translation } from '../foreign/translation';
import { DRAWERS, Pen } from './drawing';
import type { Drawable, Drawn } from './drawing';
import { Elements, isCommand } from './elements';
import { UNCERTAINTY } from './geometry';
import { checkNeighbours } from './pieces';
import { readOutline } from './statements';
import type { Statement } from './statements';
import { Structure, provenanceOf } from './structure';

const isDrawable = (command: string): command is Drawable => Object.hasOwn(DRAWERS, command);

/** One part: its faces as one surface model, and its curves and points as one set. */
class Translator {
  readonly writer = new StepWriter(UNCERTAINTY);
  readonly elements: Elements;
  readonly structure: Structure;
  private readonly pens = new Map<Mat4, Pen>();
  private readonly faces: number[] = [];
  private readonly curves: number[] = [];

  constructor(bytes: Uint8Array) {
    this.elements = new Elements(bytes, this.writer.out);
    this.structure = new Structure(this.elements);
  }

  *draw<Name extends Drawable>(statement: Statement, command: Name, progress: number): Work {
    const { writer, structure, pens } = this;
    const element = this.elements.get(statement, command);
    if (!element || this.elements.parts.has(statement)) return;
    for (const matrix of structure.placements.get(statement) ?? [IDENTITY]) {
      const pen = pens.get(matrix) ?? new Pen(writer, matrix);
      pens.set(matrix, pen);
      const drawn = writer.out.attempt(statement, () => DRAWERS[command](element, pen, statement.name));
      if (drawn) this.keep(drawn, structure.layers.get(statement));
      yield progress;
    }
  }

  part(name: string, header: Statement | undefined): Part {
    const { out, topology } = this.writer;
    const part = new Part(name, header);
    out.from(header, () => {
      if (this.faces.length > 0) part.sheets.push(topology.looseFaces(this.faces, name));
      if (this.curves.length > 0) part.curveSets.push(topology.curveSet(this.curves, name));
    });
    return part;
  }

  private keep({ faces = [], wires = [], points = [] }: Drawn, layers: readonly string[] | undefined): void {
    for (const [items, kind, list] of [
      [faces, 'surface', this.faces],
      [wires, 'curve', this.curves],
      [points, 'point', this.curves],
    ] as const) {
      for (const item of items) {
        list.push(item);
        this.writer.styles.set(item, kind, { layers });
      }
    }
  }
}

/** VDA-FS 2.0 (DIN 66301). */
export function* readVdafs(bytes: Uint8Array, fileName: string, encoding?: Encoding): Work<Translation> {
  const translator = new Translator(bytes);
  const { writer, elements } = translator;
  const { statements, headerLines } = yield* asPart(readOutline(bytes, writer.out, encoding), (share) => 0.1 * share);
  yield* translator.structure.read(statements);
  // Only when all are read is it known which serve others.
  for (const [i, statement] of statements.entries()) {
    if (isCommand(statement.command)) elements.get(statement, statement.command);
    yield 0.1 + (0.45 * i) / statements.length;
  }
  for (const [i, statement] of statements.entries()) {
    const { command } = statement;
    const pairs = command === 'TOP' && elements.get(statement, command);
    if (pairs) writer.out.attempt(statement, () => checkNeighbours(pairs, writer.out));
    if (isDrawable(command)) yield* translator.draw(statement, command, 0.55 + (0.45 * i) / statements.length);
  }
  const header = statements.find(({ command }) => command === 'HEADER');
  const part = translator.part(fileName.replace(/(?<=.)\.[^.]*$/, '') || header?.name || 'part', header);
  return writer.finish(part, bytes, provenanceOf(headerLines, fileName));
}
