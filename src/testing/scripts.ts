import { Session, runScript } from '../index';
import type { ScriptOptions } from '../index';

/** A file with these instances, numbered from 1. */
export function openInstances(instances: readonly string[], schema = 'AUTOMOTIVE_DESIGN'): Promise<Session> {
  const header = `FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('${schema}'));`;
  const data = instances.map((text, i) => `#${i + 1}=${text};\n`).join('');
  const text = `ISO-10303-21;\nHEADER;${header}ENDSEC;\nDATA;\n${data}ENDSEC;\nEND-ISO-10303-21;\n`;
  return Session.open('test.stp', new TextEncoder().encode(text));
}

export const POINTS = [
  "CARTESIAN_POINT('a',(1.,0.,0.))",
  "CARTESIAN_POINT('b',(2.,0.,0.))",
  "CARTESIAN_POINT('c',(3.,0.,0.))",
  "POLYLINE('line',(#1,#2,#3))",
];

/** A script whose statements begin on line 2. */
export function scriptOf(statements: string, declarations = ''): string {
  const models = ['src INSTANCE OF SOURCE', 'trg INSTANCE OF TARGET'].map(
    (each) => `DECLARE ${each}_SCHEMA automotive_design;`,
  );
  return `SCHEMA_MAP test; GLOBAL ${models.join(' ')} END_GLOBAL; STATEMENTS;\n${statements}\nEND_STATEMENTS; ${declarations} END_SCHEMA_MAP;`;
}

export async function runOnPoints(statements: string, declarations?: string, options?: ScriptOptions) {
  const session = await openInstances(POINTS);
  const outcome = await runScript(session, scriptOf(statements, declarations), options);
  return { ...outcome, session, model: session.fileNamed().model };
}
