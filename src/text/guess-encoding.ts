// Detectors in common use count letter pairs and want paragraphs. A model offers a few short names among megabytes of
// ASCII, so each word is judged by whether it could be one in the language of a code page.

import { decodeAs, markLength } from './encodings';

/** More words than these change no guess. */
const MOST_WORDS = 20_000;
const MOST_JUDGED = 500;
const LONGEST_WORD = 1024;
/** The second byte of a character in GBK or Shift-JIS is never lower, so a word that ends here cuts none. */
const LOWEST_TRAIL = 0x40;

const isBreak = (byte: number) => byte === 10 || byte === 13;
const isLatin = (byte: number) => (byte | 32) >= 97 && (byte | 32) <= 122;
const within = (value: number, low: number, high: number) => value >= low && value <= high;

/** The position of the first byte from `at` that is not ASCII, or -1. Most files have none, so it takes 16 at a time. */
export function nextRaw(bytes: Uint8Array, at: number): number {
  for (; at < bytes.length && (bytes.byteOffset + at) % 4 !== 0; at++) if (bytes[at] > 127) return at;
  if (at >= bytes.length) return -1;
  const fours = new Int32Array(bytes.buffer, bytes.byteOffset + at, (bytes.length - at) >>> 2);
  let i = 0;
  while (i + 4 <= fours.length && ((fours[i] | fours[i + 1] | fours[i + 2] | fours[i + 3]) & 0x80808080) === 0) i += 4;
  for (at += 4 * i; at < bytes.length; at++) if (bytes[at] > 127) return at;
  return -1;
}

/** Each stretch of letters that holds raw bytes. Part 21 may break a line even inside a character. */
function* rawWords(bytes: Uint8Array): Generator<Uint8Array> {
  for (let end = markLength(bytes), first = nextRaw(bytes, end); first >= 0; first = nextRaw(bytes, end)) {
    let start = first;
    while (start > end && first - start < 16 && isLatin(bytes[start - 1])) start--;
    for (end = first; bytes[end] >= LOWEST_TRAIL || (isBreak(bytes[end]) && end < bytes.length);) end++;
    if (end - start <= LONGEST_WORD) yield bytes.subarray(start, end).filter((byte) => !isBreak(byte));
  }
}

/** The number of a word's raw bytes, each weighed by how usual its character is there: about 1 for the most usual. */
type Judge = (text: string, bytes: Uint8Array) => number;

const RAW_RUN = /[^\0-\x7f]+/g;
const ACCENTED = /^(?:[\xdf-\xf6\xf8-\xffœš]{1,2}|[\xc0-\xd6\xd8-\xdfŒŠ]{1,2})$/;
const SIGNS = /^[°±²³µ×Øø©®™½¼¾–—…‘’“”«»€§·•º\xa0]{1,2}$/;

const western: Judge = (text) => {
  const isWord = /[a-z].*[a-z]/i.test(text);
  let score = 0;
  for (const { 0: run, index } of text.matchAll(RAW_RUN)) {
    const isMiscased = /[a-z]/.test(text[index - 1] ?? '') && run !== run.toLowerCase();
    if (SIGNS.test(run)) score += run.length * (isWord && run.length === 1 ? 1.1 : 0.8);
    else if (ACCENTED.test(run) && !isMiscased) score += run.length * (isWord ? 1.1 : 0.65);
  }
  return score;
};

const RUSSIAN = /^(?:[а-яё]+|(?:[А-ЯЁ][а-яё]{2,})+|[А-ЯЁ]+)$/;
const VOWEL = /[аеиоуыяюэії]/i;
const UNUSUAL = /[ёъэщ]|^[ыь]|[бвгджзклмнпрстфхцчшщй]{4}|[аеиоуыяюэ][ыь]/gi;

const cyrillic: Judge = (text) => {
  let score = 0;
  for (const { 0: run, index } of text.matchAll(RAW_RUN)) {
    const letters = run.replace(/[«»№°–—]/g, '').replace(/[іїєґ]/g, 'и');
    const isMixed = /[a-z]/i.test((text[index - 1] ?? '') + (text[index + run.length] ?? ''));
    if (letters === '') score += 0.7 * run.length;
    else if (!RUSSIAN.test(letters)) score += /^[а-яё]+$/i.test(letters) ? 0.3 * run.length : 0;
    else if (letters.length < 3 || !VOWEL.test(letters)) score += (isMixed ? 0.3 : 0.6) * run.length;
    else score += 1.15 * run.length - (letters.match(UNUSUAL)?.length ?? 0);
  }
  return score;
};

/** For code pages in which `weigh` tells a pair of bytes by its first and second. */
function sumOfPairs(bytes: Uint8Array, weigh: (first: number, second: number) => number): number {
  let score = 0;
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] > 127) score += weigh(bytes[at], bytes[++at]) * (bytes[at] > 127 ? 2 : 1);
  return score;
}

/** GB 2312 has the signs first, then the common characters, then the rare. The rest of GBK is rarer still. */
const chinese: Judge = (_, bytes) =>
  sumOfPairs(bytes, (first, second) => {
    if (second < 0xa1 || first < 0xa1) return 0.15;
    if (within(first, 0xb0, 0xd7)) return 1;
    return first <= 0xa3 || first === 0xa6 ? 0.9 : 0.4;
  });

const isHalfWidth = (byte: number) => within(byte, 0xa1, 0xdf);
/** A voicing mark or a small kana stands only after certain others, which chance seldom hits. */
const HALF_WIDTH_WORD = /^(?:(?:[ｶ-ﾄｳ]ﾞ|[ﾊ-ﾎ][ﾞﾟ]|[ｱ-ﾝ])[ｧ-ｮ]?ｰ?ｯ?)+$/;

/** Signs, kana and the common kanji come before 0x99. */
const japanese: Judge = (text, bytes) => {
  let score = 0;
  for (const [run] of text.matchAll(/[｡-ﾟ]+/g))
    score += run.length * (!HALF_WIDTH_WORD.test(run) ? 0.1 : /[ｯｰﾞﾟ]/.test(run) && run.length > 2 ? 1.05 : 0.5);
  const pairs = [];
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] > 127 && !isHalfWidth(bytes[at])) pairs.push(bytes[at], bytes[++at]);
  return score + sumOfPairs(Uint8Array.from(pairs), (first) => (first <= 0x98 ? 1 : 0.3));
};

/** Of equals, the first. */
const JUDGES: Readonly<Record<string, Judge>> = {
  'windows-1252': western,
  gbk: chinese,
  shift_jis: japanese,
  'windows-1251': cyrillic,
};

/** Windows writes the names in a zip archive in the code pages of DOS. */
export const DOS_JUDGES: typeof JUDGES = {
  ibm850: western,
  gbk: chinese,
  shift_jis: japanese,
  // Here every other letter of a word in katakana is a Г.
  ibm866: (text, bytes) => (/Г.Г/.test(text) ? 0 : cyrillic(text, bytes)),
};

/** The encoding of a whole text: UTF-8 if all of it is that, else the likeliest code page. Nothing for plain ASCII. */
export function guessEncoding(bytes: Uint8Array, judges = JUDGES): string | undefined {
  const doubtful = new Map<string, Uint8Array>();
  let seen = 0;
  for (const word of rawWords(bytes)) {
    if (decodeAs('utf-8', word) === undefined) doubtful.set(word.join(), word);
    if (++seen >= MOST_WORDS || doubtful.size >= MOST_JUDGED) break;
  }
  if (doubtful.size === 0) return seen > 0 || nextRaw(bytes, 3) >= 0 ? 'utf-8' : undefined;
  const scored = Object.entries(judges).map(([encoding, judge]) => {
    let score = 0;
    for (const word of doubtful.values()) {
      const text = decodeAs(encoding, word);
      score += text === undefined ? -word.filter((byte) => byte > 127).length / 2 : judge(text, word);
    }
    return { encoding, score };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).encoding;
}
