import { create } from 'zustand';
import { dot, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { MOST_SECTIONS } from '../../view/display';
import type { Plane } from '../../view/drawing/slice';

export interface Section {
  /** Unique among the sections. */
  readonly name: string;
  /** A unit vector. */
  readonly normal: Vec3;
  /** Millimetres along the normal from the scene's origin. */
  readonly position: number;
  /** What lies before the plane is cut away, not what lies beyond it. */
  readonly flipped: boolean;
  /** The tool opened with it and the user has not changed it, so it gives way to the first plane that they add. */
  readonly isSuggested?: boolean;
}

export const useSections = create<{ readonly sections: readonly Section[] }>(() => ({ sections: [] }));

/** It is named after its kind. Nothing happens if there are `MOST_SECTIONS` already. */
export function appendSection(kind: string, plane: Omit<Section, 'name'>): void {
  const sections = useSections.getState().sections.filter(({ isSuggested }) => !isSuggested);
  if (sections.length === MOST_SECTIONS) return;
  let name = kind;
  for (let count = 2; sections.some((other) => other.name === name); count++) name = `${kind} ${count}`;
  useSections.setState({ sections: [...sections, { name, ...plane }] });
}

export function changeSection(name: string, change: Partial<Section>): void {
  useSections.setState(({ sections }) => ({
    sections: sections.map((section) =>
      section.name === name ? { ...section, ...change, isSuggested: false } : section,
    ),
  }));
}

export function removeSection(name: string): void {
  useSections.setState(({ sections }) => ({ sections: sections.filter((section) => section.name !== name) }));
}

export function clearSections(): void {
  if (useSections.getState().sections.length > 0) useSections.setState({ sections: [] });
}

/** In axes that start from `origin`. */
export function planeOf({ normal, position, flipped }: Section, origin: Vec3): Plane {
  const sign = flipped ? -1 : 1;
  return { normal: scale(normal, sign), offset: sign * (position - dot(normal, origin)) };
}
