import type { ComponentProps } from 'react';

/** By the words that lead to them. Each is a path below `manual/`, where the build puts the pages made from `docs/`. */
export const TOPICS = {
  Manual: 'index.html',
  'Getting started': 'use/getting-started.html',
  Checking: 'use/checking.html',
  Repairing: 'use/repairing.html',
  Schemas: 'reference/schemas.html',
  'All findings': 'reference/findings.html',
};

export const topicOfCode = (code: string) => `${TOPICS['All findings']}#${code}`;

/** It opens another tab, since leaving this one would close the model. */
export function ManualLink({ to, ...rest }: { readonly to: string } & ComponentProps<'a'>) {
  return <a href={`manual/${to}`} target="_blank" {...rest} />;
}
