import { MultiMap } from '../../base/multi-map';
import type { Work } from '../../base/work';
import { Entity, Unusable, attempt, forEachOf, idsOf, isA, optional } from '../../entities/entity';
import type { EntityOf } from '../../entities/entity';
import { IDENTITY } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import type { Model } from '../../model/model';
import { isConstruction } from '../account/kinds';
import type { NoteFlaw } from '../flaw';
import { isBodyItem } from '../topology/body-reader';
import { replicated } from '../topology/solid-replica';
import type { Units } from '../units';
import { copiesAmong, linkedCopies } from './copies';
import type { PartFile } from './documents';
import { WITH_TRANSFORMATION, mappedItem, relationshipMatrix } from './links';
import { Products, firstName } from './products';
import type { Usage } from './products';
import { Representations } from './representations';

/** An item with a shape, and where it was found. */
export interface BodyItem {
  readonly id: number;
  readonly units: Units;
  readonly representation?: number;
}

export interface Link {
  readonly part: Part;
  readonly name: string;
  readonly matrix: Mat4;
  /** The usage, relationship or mapped item that makes the link. Styles name an occurrence by these. */
  readonly through: readonly number[];
}

/** A product definition, a representation that no product owns, or a solid replica. All its occurrences share it. */
export interface Part {
  readonly id: number;
  readonly name: string;
  readonly representations: readonly number[];
  readonly bodies: BodyItem[];
  readonly children: Link[];
  /** Files that hold its shape. */
  readonly files: readonly PartFile[];
}

/** Items that are shown even when nothing leads to them, because they can be nothing but a part's shape. */
const ORPHAN_ITEMS = ['MANIFOLD_SOLID_BREP', 'SHELL_BASED_SURFACE_MODEL', 'TESSELLATED_SOLID'];

/** The parts of one file and how they are placed in each other. */
export class Structure {
  roots: Part[] = [];
  readonly parts = new Map<number, Part>();
  /** Tessellated bodies that only repeat exact ones. */
  readonly copies = new Set<number>();
  readonly products: Products;
  readonly representations: Representations;
  /** The product definition that each representation is the shape of. */
  private readonly owners = new Map<number, number>();
  /** Representations joined with no transformation, in both directions. */
  private readonly joined = new MultiMap<number, number>();
  /** Relationships with a transformation that no usage claims, by the representation they place something in. */
  private readonly loose = new MultiMap<number, EntityOf<'REPRESENTATION_RELATIONSHIP'>>();
  private readonly placed = new Set<Part>();
  private readonly covered = new Set<number>();

  constructor(
    private readonly model: Model,
    private readonly note: NoteFlaw,
  ) {
    this.products = new Products(model);
    this.representations = new Representations(model, note);
  }

  /** Fills `parts` and `roots`, yielding its progress. */
  *read(): Work<this> {
    const { model, products } = this;
    yield 0;
    const usages = [...products.usages.values()].flat();
    const subjects = [...products.shapes.keys(), ...products.aspects.keys(), ...products.files.keys()];
    const definitions = new Set([
      ...usages.flatMap(({ parent, child }) => [parent, child]),
      ...subjects.filter((id) => isA(model, id, 'PRODUCT_DEFINITION')),
    ]);
    for (const id of definitions) for (const shape of products.shapes.all(id)) this.owners.set(shape, id);
    this.readRelationships(new Set(usages.flatMap((usage) => usage.relationships)));

    for (const id of definitions) {
      const shapes = this.closure(products.shapes.all(id), id);
      this.addPart(id, products.nameOf(id), shapes);
    }
    for (const part of this.parts.values())
      for (const id of part.representations) if (!this.owners.has(id)) this.owners.set(id, part.id);
    // Filling a part may add more, which the iteration then reaches.
    let done = 0;
    for (const part of this.parts.values()) {
      yield done++ / this.parts.size;
      this.fill(part);
    }
    this.adoptOrphans();
    this.roots = this.findRoots();
    return this;
  }

  private readRelationships(claimed: ReadonlySet<number>): void {
    for (const id of idsOf(this.model, 'REPRESENTATION_RELATIONSHIP')) {
      if (claimed.has(id)) continue;
      optional(() => {
        const entity = Entity.read(this.model, id, 'REPRESENTATION_RELATIONSHIP');
        if (entity.is(WITH_TRANSFORMATION)) return this.loose.add(entity.ref('rep2'), entity);
        if (!entity.is('SHAPE_REPRESENTATION_RELATIONSHIP')) return;
        this.joined.add(entity.ref('rep1'), entity.ref('rep2'));
        this.joined.add(entity.ref('rep2'), entity.ref('rep1'));
      });
    }
  }

  /** The representations and all joined to them, short of those that are another product's. */
  private closure(starts: readonly number[], definition?: number): number[] {
    const found = new Set(starts);
    for (const id of found) {
      for (const other of this.joined.all(id))
        if ((this.owners.get(other) ?? definition) === definition) found.add(other);
    }
    return [...found];
  }

  private addPart(id: number, name: string, representations: readonly number[]): Part {
    const part = { id, name, representations, bodies: [], children: [], files: this.products.files.all(id) };
    this.parts.set(id, part);
    return part;
  }

  /** The part whose shape the representation is. */
  private partOf(representation: number): Part {
    const known = this.parts.get(this.owners.get(representation) ?? representation);
    if (known) return known;
    const shapes = this.closure([representation]);
    for (const id of shapes) this.owners.set(id, representation);
    return this.addPart(representation, firstName(this.representations.get(representation).name), shapes);
  }

  private link(parent: Part, link: Link): void {
    parent.children.push(link);
    this.placed.add(link.part);
  }

  private fill(part: Part): void {
    const usages = this.products.usages.all(part.id);
    const related = new Set(usages.filter((usage) => usage.relationships.length > 0).map((usage) => usage.child));
    const mapped = new MultiMap<number, Link>();
    const seen = new Set<number>();
    const take = (representation: number, aspect: boolean) => {
      const { items, units } = this.representations.get(representation);
      for (const id of items) {
        if (seen.has(id)) continue;
        // An aspect mostly points at faces and curves of the part's shape, which must not be drawn again.
        if (aspect && !ORPHAN_ITEMS.some((name) => isA(this.model, id, name))) continue;
        seen.add(id);
        if (isA(this.model, id, 'MAPPED_ITEM'))
          this.readMapped(id, representation, (link) => mapped.add(link.part.id, link));
        else if (isBodyItem(this.model, id) && !this.placeReplica(part, id, representation))
          part.bodies.push({ id, units, representation });
      }
    };
    for (const id of part.representations) take(id, false);
    for (const id of this.products.aspects.all(part.id)) take(id, true);
    for (const { id } of part.bodies) this.covered.add(id);
    this.dropCopies(part);

    const byChild = new MultiMap<number, Usage>();
    if (mapped.size > 0) for (const usage of usages) byChild.add(usage.child, usage);
    for (const [child, links] of mapped)
      if (!related.has(child)) for (const link of this.withUsages(links, byChild.all(child))) this.link(part, link);
    for (const usage of usages) if (usage.relationships.length > 0 || !mapped.has(usage.child)) this.place(part, usage);
    for (const relationship of part.representations.flatMap((id) => this.loose.all(id))) {
      const child = this.partOf(relationship.ref('rep1'));
      if (child !== part && !usages.some((usage) => usage.child === child.id)) {
        this.link(part, {
          part: child,
          name: '',
          matrix: this.matrixOf(relationship.id, part, child),
          through: [relationship.id],
        });
      }
    }
  }

  /** Of a shape given both exactly and as triangles, only the exact one is drawn. */
  private dropCopies({ bodies }: Part): void {
    for (const copy of copiesAmong(this.model, bodies)) {
      bodies.splice(bodies.indexOf(copy), 1);
      this.copies.add(copy.id);
    }
  }

  /**
   * Gives the mapped items that place one component the usages that they stand for. A usage whose shape lists the item
   * says which is its own; nothing but their order in the file pairs the others.
   */
  private withUsages(links: readonly Link[], usages: readonly Usage[]): Link[] {
    const { shapes } = this.products;
    const stated = new Map<number, Usage>();
    for (const usage of usages)
      for (const shape of shapes.all(usage.id))
        for (const item of this.representations.get(shape).items) stated.set(item, usage);
    const taken = new Set(links.map(({ through }) => stated.get(through[0])));
    const free = usages.filter((usage) => !taken.has(usage));
    const isPaired = free.length === links.filter(({ through }) => !stated.has(through[0])).length;
    let next = 0;
    return links.map((link) => {
      const usage = stated.get(link.through[0]) ?? (isPaired ? free[next++] : undefined);
      if (!usage) return link;
      return { ...link, name: usage.name || link.name, through: [...link.through, usage.id, ...shapes.all(usage.id)] };
    });
  }

  /** False for any other item, and for a replica that cannot be placed: reading that as a body says why. */
  private placeReplica(holder: Part, id: number, representation: number): boolean {
    const { model, representations } = this;
    const copy =
      isA(model, id, 'SOLID_REPLICA') && optional(() => replicated(id, representations.reader(representation)));
    if (!copy || !isBodyItem(model, copy.solid)) return false;
    const name = firstName(Entity.read(model, id, 'SOLID_REPLICA').text('name'));
    const part = this.parts.get(id) ?? this.addPart(id, name, []);
    if (part.bodies.length === 0)
      part.bodies.push({ id: copy.solid, units: representations.get(representation).units, representation });
    this.link(holder, { part, name, matrix: copy.matrix, through: [id] });
    return true;
  }

  private readMapped(id: number, holder: number, found: (link: Link) => void): void {
    const result = attempt(() => mappedItem(id, holder, this.representations));
    if (result instanceof Unusable)
      return this.note('not-drawn', `Mapped item #${id} is not drawn: ${result.message}.`, id);
    const name = firstName(Entity.read(this.model, id, 'MAPPED_ITEM').text('name'));
    found({ part: this.partOf(result.source), name, matrix: result.matrix, through: [id] });
  }

  private place(parent: Part, { id, name, child, relationships }: Usage): void {
    const part = this.parts.get(child) as Part;
    const shapes = this.products.shapes.all(id);
    for (const relationship of relationships) {
      const matrix = this.matrixOf(relationship, parent, part);
      this.link(parent, { part, name, matrix, through: [id, relationship, ...shapes] });
    }
    if (relationships.length > 0) return;
    const before = parent.children.length;
    for (const shape of shapes) {
      for (const item of this.representations.get(shape).items.filter((item) => isA(this.model, item, 'MAPPED_ITEM'))) {
        this.readMapped(item, shape, (link) =>
          this.link(parent, { ...link, name: name || link.name, through: [id, item, shape] }),
        );
      }
    }
    this.placed.add(part);
    if (parent.children.length > before) return;
    if (part.representations.length > 0) {
      this.note('unplaced-occurrence', `Occurrence #${id} has no placement, so it is drawn where it was modelled.`, id);
    }
    this.link(parent, { part, name, matrix: IDENTITY, through: [id] });
  }

  private matrixOf(relationship: number, parent: Part, child: Part): Mat4 {
    const sides = {
      isChild: (id: number) => child.representations.includes(id),
      isParent: (id: number) => parent.representations.includes(id),
    };
    const matrix = attempt(() => relationshipMatrix(relationship, this.representations, sides, this.note));
    if (!(matrix instanceof Unusable)) return matrix;
    const message = `The placement in #${relationship} cannot be read: ${matrix.message}. The part is drawn where it was modelled.`;
    this.note('unplaced-occurrence', message, relationship);
    return IDENTITY;
  }

  /** Shapes that no product leads to are shown as parts of their own. */
  private adoptOrphans(): void {
    const { model, covered } = this;
    const orphans = new Set(ORPHAN_ITEMS.flatMap((name) => idsOf(model, name)).filter((id) => !covered.has(id)));
    for (const id of model.idsWhere(isConstruction)) {
      for (const datum of this.representations.get(id).items) orphans.delete(datum);
    }
    if (orphans.size > 0) forEachOf(model, 'SOLID_REPLICA', (replica) => orphans.delete(replica.ref('parentSolid')));
    const exact = [...covered, ...orphans];
    const loose = orphans.size > 0 ? idsOf(model, 'TESSELLATED_SHELL').filter((id) => !covered.has(id)) : [];
    const copies = linkedCopies(model, [...orphans, ...loose], exact);
    for (const id of copies) {
      orphans.delete(id);
      this.copies.add(id);
    }
    const productless = covered.size === 0;
    if (orphans.size === 0 && !productless) return;

    const filled = new Set(this.parts.values());
    const named = (type: { names: readonly string[] }) =>
      type.names.some((name) => /SHAPE_REPRESENTATION$/.test(name) && !name.startsWith('CONTEXT_'));
    for (const id of model.idsWhere(named)) {
      const { items } = this.representations.get(id);
      const wanted = (item: number) =>
        orphans.has(item) ||
        (productless && !copies.has(item) && (isBodyItem(model, item) || isA(model, item, 'MAPPED_ITEM')));
      if (!this.owners.has(id) && (items.some(wanted) || (productless && this.loose.has(id)))) this.partOf(id);
    }
    for (const part of this.parts.values()) if (!filled.has(part)) this.fill(part);

    const [context] = idsOf(model, 'GLOBAL_UNIT_ASSIGNED_CONTEXT');
    const units = this.representations.unitsOf(context);
    for (const id of orphans) {
      this.note('no-product', `#${id} is not part of any product's shape; many systems will not import it.`, id);
      if (!covered.has(id)) this.addPart(id, '', []).bodies.push({ id, units });
    }
    // A file that is cut short may hold faces and nothing that gathers them.
    if (covered.size > 0 || orphans.size > 0) return;
    const shells = idsOf(model, 'CONNECTED_FACE_SET');
    const remains = shells.length > 0 ? shells : idsOf(model, 'FACE_SURFACE');
    if (remains.length > 0) this.addPart(remains[0], '', []).bodies.push(...remains.map((id) => ({ id, units })));
  }

  /** The parts that nothing places, and one from each cycle that none of those reaches. */
  private findRoots(): Part[] {
    const all = [...this.parts.values()];
    const roots = all.filter((part) => !this.placed.has(part));
    const reached = new Set<Part>();
    const reach = (start: Part) => {
      const front = new Set([start]);
      for (const part of front) {
        reached.add(part);
        for (const link of part.children) if (!reached.has(link.part)) front.add(link.part);
      }
    };
    roots.forEach(reach);
    for (const part of all) {
      if (reached.has(part) || part.children.length === 0) continue;
      roots.push(part);
      reach(part);
    }
    return roots;
  }
}
