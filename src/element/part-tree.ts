import { wrongArgument } from '../base/arguments';
import type { SceneNode } from '../scene/mesh-scene';
import { FLAGS } from '../view/drawing/visibility';
import type { Part } from './types';

interface Place {
  readonly parent: Part | undefined;
  /** Its run of the scene's placements. */
  readonly first: number;
  readonly end: number;
}

/** The parts of a model, with the placed bodies that each holds and whether those are shown. */
export class PartTree {
  readonly roots: readonly Part[];
  readonly #places = new Map<Part, Place>();
  /** These three are by placement. */
  readonly #holders: Part[] = [];
  readonly #hiddenByFile: boolean[] = [];
  readonly flags: Uint8Array;

  constructor(nodes: readonly SceneNode[]) {
    this.roots = nodes.map((node) => this.#add(node, undefined));
    this.flags = new Uint8Array(this.#holders.length);
  }

  /** Throws unless the value is one of these parts. `name` is that of the call and the argument. */
  check(part: Part, name: string): void {
    if (!this.#places.has(part)) throw wrongArgument(name, 'one of the parts of the model that is shown', part);
  }

  partAt(placement: number): Part {
    return this.#holders[placement];
  }

  /** From the root down to the part itself. */
  wayTo(part: Part): Part[] {
    const parent = this.#places.get(part)?.parent;
    return [...(parent ? this.wayTo(parent) : []), part];
  }

  placementsOf(part: Part): number[] {
    const { first = 0, end = 0 } = this.#places.get(part) ?? {};
    return Array.from({ length: end - first }, (_, k) => first + k);
  }

  /** It is shown in full even without the bodies that the file hides. */
  shown(part: Part): 'all' | 'some' | 'none' {
    const all = this.placementsOf(part);
    if (all.every((k) => (this.#hiddenByFile[k] ? this.flags[k] !== FLAGS.shown : this.flags[k] === FLAGS.hidden)))
      return 'none';
    return all.some((k) => !this.#hiddenByFile[k] && this.flags[k] === FLAGS.hidden) ? 'some' : 'all';
  }

  /** Showing a part brings back what the file shows of it. Only if that is nothing does it beat the file. */
  setVisible(part: Part, isVisible: boolean): void {
    const all = this.placementsOf(part);
    const shown = all.every((k) => this.#hiddenByFile[k]) ? FLAGS.shown : 0;
    for (const k of all) this.flags[k] = isVisible ? shown : FLAGS.hidden;
  }

  #add(node: SceneNode, parent: Part | undefined): Part {
    const { name, occurrence, id, file } = node;
    const children: Part[] = [];
    const part = { name, occurrence, id, file, children };
    const first = this.#holders.length;
    // A product with nothing but one body stands for that body.
    const body = [node, ...(node.children.length === 1 ? node.children : [])].find(({ mesh }) => mesh !== undefined);
    if (body) {
      this.#holders.push(part);
      this.#hiddenByFile.push(body.hidden ?? false);
    } else for (const child of node.children) children.push(this.#add(child, part));
    this.#places.set(part, { parent, first, end: this.#holders.length });
    return part;
  }
}
