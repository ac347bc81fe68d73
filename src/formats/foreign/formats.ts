export type FormatName = 'IGES' | 'VDA-FS';

export interface ForeignFormat {
  readonly name: FormatName;
  /** Tried on the start of the file, read as Latin-1. */
  readonly signature: RegExp;
}

const FORMATS: readonly ForeignFormat[] = [
  {
    name: 'VDA-FS',
    // Blank lines and comments, then a statement.
    signature:
      /^(?:[ \t]*(?:\$\$[^\r\n]*)?[\r\n])*[ \t]*[\w.-]+[ \t]*=[ \t]*(?:HEADER\b|BEGINSET\b|(?:POINT|PSET|MDI|CIRCLE|CURVE|SURF)[ \t]*\/)/i,
  },
  {
    name: 'IGES',
    // The first record of the start or the global section, unless a flag section announces another form of IGES.
    signature: /^(?!.{72}[BC][ 0]{6}1|B\0)(?:\s*.{0,72}S[ 0]{6}1|.{72}[SG][ 0]*[01]\s|(?:[^]*[\r\n])?.{72}G[ 0]{6}1)/,
  },
];

const HEAD_BYTES = 8192;

/** Told by content, whatever the file's name says. */
export function foreignFormat(bytes: Uint8Array): ForeignFormat | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES)).replace(/^\xef\xbb\xbf/, '');
  return /^\s*ISO-10303-21/i.test(head) ? undefined : FORMATS.find(({ signature }) => signature.test(head));
}
