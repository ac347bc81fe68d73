import { count } from '../../base/wording';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { isA } from '../../entities/entity';
import { rename } from '../edits';
import type { Repair } from '../repair';
import { isSimple } from '../sewing/items';
import { SEWN_FAULTS, isOpen } from '../sewing/sewing';

export const OPEN_SHELLS: Repair = {
  name: 'open-shells',
  kind: 'unsafe',
  title: 'Call open sheets open',
  explanation:
    'Some systems write every shell of a surface model as a closed shell. One that no other repair can close becomes an open shell. Its openings stay, and the shell of a solid is never changed in this way.',
  treats: ['topology.free-edge'],
  uncovers: SEWN_FAULTS,
  last: true,
  summarise: (mended) => `Declared ${count(mended, 'shell')} of a surface model open. The openings are still there.`,
  plan: (body, { model }) =>
    (isA(model, body.id, 'SHELL_BASED_SURFACE_MODEL') ? body.shells : [])
      .filter(({ id, closed, orientedId }) => closed && orientedId === undefined && isSimple(model, id))
      .filter((shell) => isOpen(shell) && !model.referrers(shell.id).some((id) => isA(model, id, 'SOLID_MODEL')))
      .map((shell) => ({
        guess: `Shell #${shell.id} is taken to be open by design, along ${count(freeEdges(facesAtEdges(shell)).length, 'free edge')}.`,
        apply: () => (rename(model, shell.id, 'OPEN_SHELL'), 1),
      })),
};
