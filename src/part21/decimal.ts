import { DOT, MINUS, NINE, PLUS, ZERO, joinedText } from './bytes';

/** One more digit could make a whole number inexact. */
const FULL_MANTISSA = 9e14;
const LETTER_E = 69;

/** Powers of ten up to this one are exact doubles, so one multiplication or division rounds correctly. */
const LARGEST_POWER = 22;
export const POWERS = Float64Array.from({ length: LARGEST_POWER + 1 }, (_, power) => Number(`1e${power}`));
const MOST_DECIMALS = 4 * LARGEST_POWER;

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
function longDecimal(head: number, tail: number, tailDigits: number, decimals: number): number {
  if (tailDigits > 15 || decimals < 0 || decimals > MOST_DECIMALS) return NaN;
  const shifted = head * POWERS[tailDigits];
  let quotient = shifted + tail;
  let correction = productError(head, POWERS[tailDigits], shifted) + (shifted - quotient + tail);
  // Rounding noise such as 6.123233995736766E-17 is common, and takes more than one exact power.
  for (let left = decimals; left > 0; left -= LARGEST_POWER) {
    const divisor = POWERS[Math.min(left, LARGEST_POWER)];
    const whole = quotient;
    quotient = whole / divisor;
    const product = quotient * divisor;
    correction = (whole - product - productError(quotient, divisor, product) + correction) / divisor;
  }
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
  const scale = power + tailDigits;
  let value;
  if (tail > 0 || scale < -LARGEST_POWER || scale > LARGEST_POWER) value = longDecimal(head, tail, tailDigits, -power);
  else value = scale < 0 ? head / POWERS[-scale] : head * POWERS[scale];
  // Only NaN fails this test.
  if (value >= 0) out[cell] = negative ? -value : value;
  else if (!Number.isFinite((out[cell] = Number(joinedText(bytes, start, at))))) return 0;
  return point < 0 ? -at : at;
}
