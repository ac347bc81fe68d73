import { count } from '../../base/wording';
import { Entity, isA } from '../../entities/entity';
import { facesOf } from '../../shape/brep';
import { setReferences } from '../edits';
import type { Repair } from '../repair';

export const REMOVE_REPEATED_FACES: Repair = {
  name: 'remove-repeated-faces',
  kind: 'safe',
  title: 'List each face once',
  explanation: 'A face that a shell lists more than once keeps its first entry.',
  summarise: (mended) => `Removed ${count(mended, 'repeated entry', 'repeated entries')} of a face from its shell.`,
  treats: ['topology.repeated-face'],
  plan: (body, { model }) =>
    body.shells
      .filter((shell) => facesOf([shell]).length < shell.faces.length && isA(model, shell.id, 'CONNECTED_FACE_SET'))
      .map(({ id }) => {
        const listed = Entity.read(model, id, 'CONNECTED_FACE_SET').refs('cfsFaces');
        const once = [...new Set(listed)];
        return {
          apply: () => (setReferences(model, id, 'CONNECTED_FACE_SET', 'cfsFaces', once), listed.length - once.length),
        };
      }),
};
