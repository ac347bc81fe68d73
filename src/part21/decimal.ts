import { DOT, MINUS, NINE, PLUS, ZERO } from './bytes';

/** One more digit could make a whole number inexact. */
const FULL_MANTISSA = 9e14;
const LETTER_E = 69;
const LATIN = new TextDecoder('latin1');

/** Powers of ten up to this one are exact doubles, so one multiplication or division rounds correctly. */
export const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The upper 26 bits of a number, after Dekker. */
function upperHalf(value: number): number {
  const scaled = 134217729 * value;
  return scaled - (scaled - value);
}

/** What rounding took from `product`, which is a times b. */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a), bHigh = upperHalf(b); // prettier-ignore
  const aLow = a - aHigh, bLow = b - bHigh; // prettier-ignore
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to the digits of `head` followed by the `tailDigits` of `tail`, with `decimals` of them after the
 * point. It works in twice the precision of a double; where even that leaves doubt, the result is NaN.
 * Many exporters write 17 to 20 digits, and making a string of each would take most of the time to read a point.
 */
export function longDecimal(head: number, tail: number, tailDigits: number, decimals: number): number {
  if (tailDigits > 15 || decimals < 0 || decimals >= POWERS.length) return NaN;
  const shifted = head * POWERS[tailDigits];
  const whole = shifted + tail;
  const rest = productError(head, POWERS[tailDigits], shifted) + (shifted - whole + tail);
  const divisor = POWERS[decimals];
  const quotient = whole / divisor;
  const product = quotient * divisor;
  const correction = (whole - product - productError(quotient, divisor, product) + rest) / divisor;
  const doubt = quotient * 1e-28;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : NaN;
}

/**
 * Puts the well-formed, finite number at `start` into a cell of `out`. It returns the position after the number, negated
 * if that has no decimal point, or 0 if there is no such number.
 */
export function readNumber(bytes: Uint8Array, start: number, out: Float64Array, cell: number): number {
  let at = start;
  let byte = bytes[at];
  const negative = byte === MINUS;
  if (negative || byte === PLUS) byte = bytes[++at];
  if (!(byte >= ZERO && byte <= NINE)) return 0;
  let head = 0, tail = 0, tailDigits = 0; // prettier-ignore
  let point = -1;
  for (; ; byte = bytes[++at]) {
    if (byte >= ZERO && byte <= NINE) {
      if (head < FULL_MANTISSA) head = head * 10 + (byte - ZERO);
      else {
        tail = tail * 10 + (byte - ZERO);
        tailDigits++;
      }
    } else if (byte === DOT && point < 0) point = at;
    else break;
  }
  let power = point < 0 ? 0 : point + 1 - at;
  if (byte === LETTER_E && point >= 0) {
    byte = bytes[++at];
    const isSmall = byte === MINUS;
    if (isSmall || byte === PLUS) byte = bytes[++at];
    if (!(byte >= ZERO && byte <= NINE)) return 0;
    let exponent = 0;
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
    power = isSmall ? power - exponent : power + exponent;
  }
  let value = NaN;
  if (tail > 0) value = longDecimal(head, tail, tailDigits, -power);
  else if ((power += tailDigits) < POWERS.length && power > -POWERS.length)
    value = power < 0 ? head / POWERS[-power] : head * POWERS[power];
  // Only NaN fails this test.
  if (value >= 0) out[cell] = negative ? -value : value;
  else if (!Number.isFinite((out[cell] = Number(LATIN.decode(bytes.subarray(start, at)))))) return 0;
  return point < 0 ? -at : at;
}
