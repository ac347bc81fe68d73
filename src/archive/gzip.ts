import { Gunzip } from 'fflate';
import { LIMITS, megabytes } from '../base/limits';
import { atOnce } from '../base/work';
import type { Work } from '../base/work';
import { concatenate } from '../part21/bytes';
import { HEAD_BYTES } from '../part21/detect/sniff';
import { narrow } from '../text/encodings';
import { crc32 } from './crc32';
import { isGzip } from './loose-files';
import { UnusableArchive } from './zip';

/** Deflate packs no tighter, so a step of this many bytes yields at most 17 MB. */
const [HIGHEST_RATIO, BYTES_PER_STEP] = [1032, 1 << 14];
/** STEP packs about 5 to 1, and very regular files 15 to 1. What claims more is measured before it gets any memory. */
const USUAL_RATIO = 30;
const TRAILER_BYTES = 8;
const EMPTY_BLOCK_ENDS = [0x0300, 0xffff];
const SHORTEST = 10 + TRAILER_BYTES;

const damaged = () => new UnusableArchive('The gzip archive is damaged or cut short. Get the file again.');

/**
 * Hands the content to `take` in pieces, until that returns false. Then the result is false too. It ends quietly at
 * what is no gzip, which may be padding: only the trailer tells whether the content is whole.
 */
function* inflate(
  packed: Uint8Array,
  take: (piece: Uint8Array) => boolean,
  onMember?: (end: number) => void,
): Work<boolean> {
  let goesOn = true;
  const stream = new Gunzip((piece) => void (goesOn &&= take(piece)));
  stream.onmember = onMember;
  for (let at = 0; at < packed.length && goesOn; at += BYTES_PER_STEP) {
    yield at / packed.length;
    try {
      stream.push(packed.subarray(at, at + BYTES_PER_STEP), at + BYTES_PER_STEP >= packed.length);
    } catch {
      break;
    }
  }
  return goesOn;
}

/** Whether the content fills `output` exactly. It throws if a checksum is wrong. */
function* fill(packed: Uint8Array, output: Uint8Array): Work<boolean> {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  let [length, crc] = [0, 0];
  const take = (piece: Uint8Array) => {
    if (length + piece.length > output.length) return false;
    output.set(piece, length);
    length += piece.length;
    crc = crc32(crc, piece);
    return true;
  };
  let isSound = true;
  let memberStart = 0;
  const hasTrailerBefore = (end: number) =>
    view.getInt32(end - TRAILER_BYTES, true) === crc &&
    view.getUint32(end - 4, true) === length - memberStart &&
    // The trailer of an empty member is all zeros, like padding.
    (length > memberStart || EMPTY_BLOCK_ENDS.includes(view.getUint16(end - TRAILER_BYTES - 2)));
  const endMember = (end: number) => {
    isSound &&= hasTrailerBefore(end);
    [crc, memberStart] = [0, length];
  };
  if (!(yield* inflate(packed, take, endMember))) return false;
  // Tapes, mail and data management systems pad a file with zeros or end it with a line break.
  let end = packed.length;
  while (end > SHORTEST && packed[end - 1] <= 32 && !hasTrailerBefore(end)) end--;
  if (!isSound || !hasTrailerBefore(end)) throw damaged();
  return length === output.length;
}

/** Memory is taken once, and only for a size that is known to be within the limit or is usual for so large an archive. */
export function* gunzip(packed: Uint8Array, limit: number): Work<Uint8Array> {
  if (packed.length < SHORTEST) throw damaged();
  // This is the size of the last member only, wraps at 4 GiB, and is any four bytes if the archive is cut short.
  const stated = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4, true);
  const usual = Math.min(limit, USUAL_RATIO * packed.length);
  if (stated <= usual) {
    const output = new Uint8Array(stated);
    if (yield* fill(packed, output)) return output;
  }
  // An archive that admits to too much is believed as soon as it has shown that it is no usual one, cut short.
  const ceiling = stated > limit && stated <= HIGHEST_RATIO * packed.length ? usual : limit;
  let size = 0;
  if (!(yield* inflate(packed, (piece) => (size += piece.length) <= ceiling)))
    throw new UnusableArchive(`The gzip archive unpacks to more than ${megabytes(limit)}, which is the limit.`);
  const output = new Uint8Array(size);
  yield* fill(packed, output);
  return output;
}

/** The first `size` bytes of the content, if the start of the archive holds as many. It never throws. */
function peek(packed: Uint8Array, size: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((piece) => void (length += pieces[pieces.push(piece) - 1].length));
  try {
    for (let at = 0; at < packed.length && length < size; at += 1024) stream.push(packed.subarray(at, at + 1024));
  } catch {
    // Unpacking it in earnest will say what is wrong.
  }
  return concatenate(pieces).subarray(0, size);
}

/** The start of a file as its reader would get it: out of gzip, and in bytes of eight bits. */
export function plainHead(bytes: Uint8Array): Uint8Array {
  let head = bytes.subarray(0, HEAD_BYTES);
  for (let layer = 0; layer < LIMITS.archiveLayers && isGzip(head); layer++) head = peek(head, HEAD_BYTES);
  return atOnce(narrow(head));
}
