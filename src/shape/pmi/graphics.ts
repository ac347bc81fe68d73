import { Unusable } from '../../entities/entity';
import type { EntityOf } from '../../entities/entity';
import type { Vec3 } from '../../geometry/vec3';
import type { Appearance, Rgba } from '../appearance';
import type { Body } from '../brep';
import { GeometryReader } from '../geometry/geometry-reader';
import { readBody } from '../topology/body-reader';
import type { Units } from '../units';
import { declared, isLike } from './records';

/** What one annotation occurrence draws, in millimetres. */
export interface Graphic {
  readonly colour: Rgba | undefined;
  readonly shapes: Pick<Body, 'wires' | 'patches' | 'points'>[];
  /** Text that the file leaves to the reader's own font. */
  readonly texts: { readonly at: Vec3; readonly text: string }[];
}

/** Throws `Unusable` if any of it cannot be read: a frame that lacks a digit would mislead. */
export function readGraphic(occurrence: EntityOf<'STYLED_ITEM'>, units: Units, appearance: Appearance): Graphic {
  const { model } = occurrence;
  const reader = new GeometryReader(model, units, (kind, message, id) => {
    if (kind === 'not-drawn') throw new Unusable(id, message.replace(/^.*? is not drawn: |\.$/g, ''));
  });
  const styles = occurrence.someRefs('styles').map((id) => appearance.assignment(id));
  const graphic: Graphic = {
    colour: styles.map(({ curve, surface }) => curve ?? surface).find(Boolean),
    shapes: [],
    texts: [],
  };
  const items = new Set([occurrence.ref('item')]);
  for (const id of items) {
    if (isLike(model, id, /^ANNOTATION_FILL_AREA$/)) {
      for (const part of declared(model, id, 'ANNOTATION_FILL_AREA').refs('boundaries')) items.add(part);
    } else if (isLike(model, id, /^COMPOSITE_TEXT/)) {
      for (const part of declared(model, id, 'COMPOSITE_TEXT').refs('collectedText')) items.add(part);
    } else if (isLike(model, id, /^TEXT_LITERAL/)) {
      const literal = declared(model, id, 'TEXT_LITERAL');
      graphic.texts.push({ text: literal.text('literal'), at: reader.placement(literal.ref('placement')).origin });
    } else if (isLike(model, id, /^DEFINED_SYMBOL$/)) {
      const target = declared(model, id, 'DEFINED_SYMBOL').follow('target', 'SYMBOL_TARGET');
      graphic.shapes.push({
        wires: [],
        patches: [],
        points: [{ id, point: reader.placement(target.ref('placement')).origin }],
      });
    } else if (isLike(model, id, /POINT$/)) {
      graphic.shapes.push({ wires: [], patches: [], points: [{ id, point: reader.point(id) }] });
    } else graphic.shapes.push(readBody(id, reader));
  }
  return graphic;
}
