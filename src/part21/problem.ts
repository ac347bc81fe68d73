export type ProblemKind =
  | 'malformed-instance'
  | 'malformed-value'
  | 'loose-spelling'
  | 'malformed-string'
  | 'raw-characters'
  | 'missing-semicolon'
  | 'duplicate-id'
  | 'stray-text'
  | 'open-comment'
  | 'outside-text'
  | 'missing-keyword'
  | 'data-section'
  | 'second-model'
  | 'skipped-section'
  | 'wide-text'
  | 'zero-id'
  | 'scope'
  | 'external-value'
  | 'broken-anchor'
  | 'void-signature'
  | 'beyond-limit'
  | 'truncated';

export interface Cure {
  readonly end: number;
  readonly text: string;
}

/** Something wrong with the text of an exchange file. Reading always goes on after it. */
export interface SyntaxProblem {
  readonly kind: ProblemKind;
  readonly message: string;
  /** Byte position in the file. */
  readonly offset: number;
  readonly id?: number;
  /** Text for the bytes from `offset` to `end` that says what the reader took them to mean, where that is certain. */
  readonly cure?: Cure;
}

export type Complain = (kind: ProblemKind, message: string, offset: number) => void;
