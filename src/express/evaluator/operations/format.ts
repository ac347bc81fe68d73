const SYMBOLIC = /^([+-]?)(0?)(\d{0,3})(?:\.(\d\d?))?([IFE])$/;

/** `FORMAT` (15.8): a symbolic pattern such as `+07.2F`, a picture such as `#,###.##`, or none. */
export function formatNumber(value: number, pattern: string): string {
  const parts = SYMBOLIC.exec(pattern || (Number.isInteger(value) ? '7I' : '10E'));
  if (!parts) return picture(value, pattern);
  const [, sign, zero, widthText, decimalsText, type] = parts;
  const width = Number(widthText);
  const size = Math.abs(value);
  let digits;
  if (type === 'E') {
    // Without a number of decimals they fill the width: sign, digit, point and exponent take seven places.
    const [mantissa, exponent] = size
      .toExponential(Math.min(99, Number(decimalsText ?? Math.max(1, width - 7))))
      .split('e');
    digits = `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
  } else digits = size.toFixed(type === 'I' ? 0 : Number(decimalsText ?? 2));
  const lead = value < 0 ? '-' : sign === '+' ? '+' : '';
  return zero ? lead + digits.padStart(width - lead.length, '0') : (lead + digits).padStart(width);
}

function picture(value: number, pattern: string): string {
  // With both marks, the later one is the decimal mark. A comma alone groups digits.
  const point = pattern.includes('.') ? Math.max(pattern.lastIndexOf('.'), pattern.lastIndexOf(',')) : pattern.length;
  const decimals = pattern.slice(point).split('#').length - 1;
  const [whole, fraction = []] = Math.abs(value)
    .toFixed(Math.min(decimals, 99))
    .split('.')
    .map((digits) => [...digits]);
  const negative = value < 0;
  const sign = (symbol: string) => {
    if (symbol === '+') return negative ? '-' : '+';
    return '-()'.includes(symbol) && !negative ? ' ' : symbol;
  };
  if (negative && !/[-+(]/.test(pattern)) whole[0] = `-${whole[0]}`;
  const symbols = pattern.split('');
  const firstDigit = pattern.indexOf('#');
  for (let i = point - 1; i >= 0; i--) {
    // Digits that have no place of their own all go in the first.
    if (i === firstDigit) symbols[i] = whole.splice(0).join('') || ' ';
    else if (pattern[i] === '#') symbols[i] = whole.pop() ?? ' ';
    else symbols[i] = ',.'.includes(pattern[i]) && whole.length === 0 ? ' ' : sign(pattern[i]);
  }
  for (let i = point + 1; i < pattern.length; i++) {
    symbols[i] = pattern[i] === '#' ? (fraction.shift() ?? '0') : sign(pattern[i]);
  }
  return symbols.join('');
}
