import type { Quality } from '../../mesh/quality';
import type { Decoration, DecorationOrder } from '../../session/views/overlays/decorations';
import type { BodyIsolines } from '../../session/views/overlays/isolines';

export interface DecorationsTool {
  decorations(file: string | undefined, order: DecorationOrder): Promise<Decoration[]>;
  /** For the first of these bodies, and as many more as there is time for. `most` counts segments at all copies. */
  isolines(
    wanted: readonly { key: number; copies: number }[],
    quality: Quality,
    most: number,
  ): Promise<{ found: (BodyIsolines & { key: number })[]; left: number }>;
}
