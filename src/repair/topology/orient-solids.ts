import { count } from '../../base/wording';
import { insideOutShells } from '../../check/geometry/inside-out';
import { facesOnWrongSide } from '../../check/geometry/wrong-side';
import { isA } from '../../entities/entity';
import type { Repair, Tools } from '../repair';
import { doubtfulFaces } from './doubtful-faces';

export const ORIENT_SOLIDS: Repair = {
  name: 'orient-solids',
  kind: 'safe',
  title: 'Turn solids right side out',
  explanation:
    'Every face of an inside-out shell is turned over. A void that lacks only its orientation flag gets that.',
  summarise: (mended) => `Turned ${count(mended, 'shell')} right side out.`,
  treats: ['geometry.inside-out', 'geometry.void-orientation'],
  *plan(body, { model, decline }) {
    const doubts = yield* doubtfulFaces(body);
    for (const face of yield* facesOnWrongSide(body))
      doubts.set(face, `face #${face.id} is on the wrong side of its loops`);
    // A primitive with a negative size is inside out too, but has no faces in the file to turn.
    const shells = (yield* insideOutShells(body)).filter(({ shell }) => isA(model, shell.faces[0].face.id, 'FACE'));
    return shells.flatMap(({ shell }) => {
      const doubt = shell.faces.map(({ face }) => doubts.get(face)).find(Boolean);
      if (doubt !== undefined) decline(doubt, shell.id);
      const apply = ({ invert }: Tools) => {
        // The standard wants a void to be an outward shell that its oriented shell reverses.
        if (shell.orientedId !== undefined && shell.reversed !== shell.isVoid)
          invert.flag(shell.orientedId, 'ORIENTED_CLOSED_SHELL', 'orientation');
        else invert.shell(shell);
        return 1;
      };
      return doubt === undefined ? [{ apply }] : [];
    });
  },
};
