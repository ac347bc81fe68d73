import type { Repair } from '../repair/repair';

/** The words for each kind of repair, in the page, the help and the reference. */
export const REPAIR_KINDS: Readonly<Record<Repair['kind'], { readonly label: string; readonly meaning: string }>> = {
  safe: { label: 'Safe', meaning: 'No point moves.' },
  named: { label: 'Only when named', meaning: 'They mend no fault.' },
  unsafe: { label: 'Unsafe', meaning: 'They can change shape or accuracy.' },
};
