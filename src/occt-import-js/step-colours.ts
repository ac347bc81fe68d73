import { Entity, forEachOf, optional } from '../entities/entity';
import type { Model } from '../model/model';
import type { SceneBody } from '../shape/assembly/scene';
import type { Rgb } from './shape';

const PRESENTATIONS = ['MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION', 'DRAUGHTING_MODEL'];

/** Open CASCADE finds a plain styled item anywhere, but an overriding one only where a presentation lists it. */
function styledItemsOf(model: Model): Set<number> {
  const listed = new Set(
    Array.from(model.idsWhere(({ names }) => names.length === 1 && PRESENTATIONS.includes(names[0]))).flatMap(
      (id) => optional(() => Entity.readAny(model, id, 'REPRESENTATION').someRefs('items')) ?? [],
    ),
  );
  const items = new Set<number>();
  forEachOf(model, 'STYLED_ITEM', (styled) => {
    if (listed.has(styled.id) || !styled.is('OVER_RIDING_STYLED_ITEM')) items.add(styled.ref('item'));
  });
  return items;
}

export class StepColours {
  private readonly styled = new Map<Model, Set<number>>();

  /** What the item itself is given. With no colour for its surface, it takes that for its curves. */
  of(id: number | undefined, { shapes: { model, appearance } }: Pick<SceneBody, 'shapes'>): Rgb | undefined {
    const style = id === undefined ? undefined : appearance.styles.get(id);
    if (!style) return undefined;
    const styled = this.styled.get(model) ?? styledItemsOf(model);
    this.styled.set(model, styled);
    return styled.has(id as number) ? (style.surface ?? style.curve) : undefined;
  }
}
