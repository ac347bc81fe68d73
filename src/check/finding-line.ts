import { printable } from '../text/printable';
import type { Finding } from './finding';

/** A finding as one line of a log or a terminal. */
export function findingLine({ code, message, line, column, file }: Finding): string {
  const place = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
  return printable(`${place ? `${place}: ` : ''}${message} [${code}]`);
}
