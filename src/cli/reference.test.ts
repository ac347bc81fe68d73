import { expect, test } from 'vitest';
import { LIBRARY_HELP } from './commands/library/library';
import { COMMAND_HELP, HELP } from './help';

const transcript = (command: string, output: string) => `\`\`\`console\n$ ${command}\n${output.trimEnd()}\n\`\`\``;

test('the manual has the help of every command', async () => {
  const blocks = [
    '# Commands and options',
    'Look up an option here, or with `--help`, from which this page is generated. Options may stand before or after the files.\n[The command line](command-line.md) covers installing, exit statuses and the files that it writes.',
    '## Viewing, checking and repairing',
    transcript("steplens --help | sed '/^Query/,$d'", HELP.slice(0, HELP.indexOf('\nQuery'))),
    ...Object.entries({ ...COMMAND_HELP, library: LIBRARY_HELP })
      .sort(([a], [b]) => a.localeCompare(b))
      .flatMap(([name, help]) => [`## ${name}`, transcript(`steplens ${name} --help`, help)]),
  ];
  await expect(`${blocks.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/reference/options.md');
});
