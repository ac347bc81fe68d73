import type { Work } from '../base/work';

/** Those that are offered by name. Any other label of the Encoding Standard works too. */
export const ENCODINGS: Readonly<Record<string, string>> = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Western (Windows-1252)',
  'windows-1250': 'Central European (Windows-1250)',
  'iso-8859-2': 'Central European (ISO 8859-2)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  shift_jis: 'Japanese (Shift-JIS)',
  gbk: 'Simplified Chinese (GBK)',
  big5: 'Traditional Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
};

/** The numbers by which Windows knows them, which the standard lacks. */
const CODE_PAGES: Readonly<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

/** Enough to get past an opening remark in another script. */
const SAMPLE_BYTES = 4096;
const BYTES_PER_STEP = 1 << 20;

/** The standard name of an encoding. Throws a `RangeError` with a message for the user if there is none. */
export function encodingNamed(label: string): string {
  try {
    const [, number = ''] = /^(?:cp|windows)-?(\d+)$/i.exec(label) ?? [];
    return new TextDecoder(CODE_PAGES[number] ?? label.replace(/^shift-?jis$/i, 'shift_jis')).encoding;
  } catch (cause) {
    throw new RangeError(`"${label}" is no encoding. Try utf-8, windows-1252, gbk, shift_jis or windows-1251.`, {
      cause,
    });
  }
}

/** The upper half of code page 850, which the Encoding Standard lacks. 437 has nearly the same letters. */
const DOS_WESTERN =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0';

const decoders = new Map<string, TextDecoder>();

/** Nothing if the encoding does not allow these bytes. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  if (encoding === 'ibm850')
    return Array.from(bytes, (byte) => DOS_WESTERN[byte - 128] ?? String.fromCharCode(byte)).join('');
  let decoder = decoders.get(encoding);
  if (!decoder) decoders.set(encoding, (decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true })));
  try {
    // As a stream first: otherwise some releases of Node read Windows-1252 as Latin-1.
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    // A stream that has failed may hold half a character.
    if (encoding !== 'utf-8') decoders.delete(encoding);
    return undefined;
  }
}

/** Windows-1252 has a character for every byte, so nothing is lost in it. */
export const decodeWestern = (bytes: Uint8Array): string => decodeAs('windows-1252', bytes) ?? '';

/** The length of the byte order mark of UTF-8, or 0 if the bytes do not begin with one. */
export const markLength = (bytes: Uint8Array): number =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;

function byteOrder(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Which UTF-16 this is, if any. Our languages are written in ASCII, so even without a mark it shows by its zeros. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  const encoding = byteOrder(bytes);
  // Binary data has zeros too.
  return encoding && !new TextDecoder(encoding).decode(bytes.subarray(0, 256)).includes('\0') ? encoding : undefined;
}

/** UTF-16 as UTF-8 without a mark, never holding it all as one string. Other bytes come back as they are. */
export function* narrow(bytes: Uint8Array): Work<Uint8Array> {
  const encoding = wideEncoding(bytes);
  if (!encoding) return bytes;
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  let output = new Uint8Array(Math.ceil(bytes.length / 2));
  let length = 0;
  for (let at = 0; at < bytes.length; at += BYTES_PER_STEP) {
    yield at / bytes.length;
    const piece = encoder.encode(decoder.decode(bytes.subarray(at, at + BYTES_PER_STEP), { stream: true }));
    if (length + piece.length > output.length) {
      const larger = new Uint8Array(Math.ceil(1.25 * (length + piece.length)));
      larger.set(output);
      output = larger;
    }
    output.set(piece, length);
    length += piece.length;
  }
  return output.subarray(0, length);
}
