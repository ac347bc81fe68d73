import { orient2d } from 'robust-predicates';
import { Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { mergeSegments } from './triangulate';
import type { Outline, Segment } from './triangulate';

/** A place in the middle of a segment where another crosses or touches it. */
export interface Contact {
  readonly segment: Segment;
  /** From 0 at its start to 1 at its end. */
  readonly share: number;
  readonly x: number;
  readonly y: number;
}

/** Real boundaries cross in a few places. One that does so this often is a scribble. */
const MAX_CONTACTS = 20_000;
/** A segment of a real boundary comes near a few others. In a scribble it is near most, and need not cross them. */
const NEAR_PAIRS = { least: 1_000_000, perSegment: 10 };

/** `reach` is how near an end must come to a segment to touch it. None if there are too many to untangle. */
export function findContacts({ coordinates: xy, segments }: Outline, reach: number): Contact[] {
  const spans = segments.map((segment) => {
    const [ax, ay, bx, by] = [
      xy[2 * segment.from],
      xy[2 * segment.from + 1],
      xy[2 * segment.to],
      xy[2 * segment.to + 1],
    ];
    return { segment, ax, ay, bx, by, left: Math.min(ax, bx) };
  });
  type Span = (typeof spans)[number];
  const contacts: Contact[] = [];
  const side = (span: Span, x: number, y: number) => orient2d(span.ax, span.ay, span.bx, span.by, x, y);
  const touches = (span: Span, x: number, y: number): boolean => {
    const [dx, dy] = [span.bx - span.ax, span.by - span.ay];
    const share = ((x - span.ax) * dx + (y - span.ay) * dy) / (dx * dx + dy * dy);
    const end = (x === span.ax && y === span.ay) || (x === span.bx && y === span.by);
    if (end || share <= 0 || share >= 1 || Math.abs(side(span, x, y)) > reach * Math.hypot(dx, dy)) return false;
    contacts.push({ segment: span.segment, share, x, y });
    return true;
  };

  spans.sort((a, b) => a.left - b.left);
  const tree = new BoxTree(spans.map(({ ax, ay, bx, by }) => Box.around([[ax, ay, 0], [bx, by, 0]]))); // prettier-ignore
  let pairsLeft = NEAR_PAIRS.least + NEAR_PAIRS.perSegment * spans.length;
  for (const [i, a] of spans.entries()) {
    const near = tree.near(tree.boxes[i], reach);
    if ((pairsLeft -= near.length) < 0 || contacts.length > MAX_CONTACTS) return [];
    for (const k of near.filter((each) => each > i).sort((p, q) => p - q)) {
      const b = spans[k];
      const touching = [touches(a, b.ax, b.ay), touches(a, b.bx, b.by), touches(b, a.ax, a.ay), touches(b, a.bx, a.by)];
      const [a0, a1, b0, b1] = [side(b, a.ax, a.ay), side(b, a.bx, a.by), side(a, b.ax, b.ay), side(a, b.bx, b.by)];
      if (touching.includes(true) || Math.sign(a0) * Math.sign(a1) >= 0 || Math.sign(b0) * Math.sign(b1) >= 0) continue;
      const share = a0 / (a0 - a1);
      const [x, y] = [a.ax + share * (a.bx - a.ax), a.ay + share * (a.by - a.ay)];
      contacts.push({ segment: a.segment, share, x, y }, { segment: b.segment, share: b0 / (b0 - b1), x, y });
    }
  }
  return contacts.length > MAX_CONTACTS ? [] : contacts;
}

/** The segments split at their contacts. `pointAt` gives the number of the point at a place, new or not. */
export function splitAtContacts(
  segments: readonly Segment[],
  contacts: readonly Contact[],
  pointAt: (x: number, y: number) => number,
): Segment[] {
  const splitPoints = new Map(segments.map((segment) => [segment, [segment.from]]));
  for (const { segment, x, y } of contacts.toSorted((a, b) => a.share - b.share))
    splitPoints.get(segment)?.push(pointAt(x, y));
  return mergeSegments(
    [...splitPoints].flatMap(([{ to, weight }, points]) =>
      points.map((from, i) => ({ from, to: points[i + 1] ?? to, weight })),
    ),
  );
}
