import { expect, it } from 'vitest';
import { decodeSource } from './decode-source';

const TEXT = "-- Größe in €\nSCHEMA s;\nCONSTANT c : STRING := 'µ'; END_CONSTANT;\nEND_SCHEMA;\n";
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
  ['DOS line ends', Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
  ['carriage returns alone', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('reads %s', (_, bytes) => {
  expect(decodeSource(bytes)).toBe(TEXT);
});

it('reads an empty file', () => {
  expect(decodeSource(new Uint8Array())).toBe('');
});
