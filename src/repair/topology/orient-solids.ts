import { count } from '../../base/wording';
import { insideOutShells } from '../../check/geometry/inside-out';
import { isA } from '../../entities/entity';
import type { Repair } from '../repair';

export const ORIENT_SOLIDS: Repair = {
  name: 'orient-solids',
  kind: 'safe',
  title: 'Turn solids right side out',
  explanation:
    'Every face of an inside-out shell is turned over. A void that lacks only its orientation flag gets that.',
  summarise: (mended) => `Turned ${count(mended, 'shell')} right side out.`,
  treats: ['geometry.inside-out', 'geometry.void-orientation'],
  plan: (body) => [
    {
      *apply({ model, invert }) {
        // A primitive with a negative size is inside out too, but has no faces in the file to turn.
        const shells = (yield* insideOutShells(body)).filter(({ shell }) => isA(model, shell.faces[0].face.id, 'FACE'));
        for (const { shell } of shells) {
          // The standard wants a void to be an outward shell that its oriented shell reverses.
          if (shell.orientedId !== undefined && shell.reversed !== shell.isVoid) {
            invert.flag(shell.orientedId, 'ORIENTED_CLOSED_SHELL', 'orientation');
          } else invert.shell(shell);
        }
        return shells.length;
      },
    },
  ],
};
