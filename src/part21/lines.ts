import { CR, LF } from './bytes';

const BLOCK = 1024;

export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

/** Line and column of a byte position, from one checkpoint per block instead of one entry per line. */
export class Lines {
  private readonly lineAtBlock: Uint32Array;
  private readonly lineStartAtBlock: Uint32Array;
  private known = 0;

  constructor(private readonly bytes: Uint8Array) {
    const blocks = Math.floor(bytes.length / BLOCK) + 1;
    this.lineAtBlock = new Uint32Array(blocks).fill(1, 0, 1);
    this.lineStartAtBlock = new Uint32Array(blocks);
  }

  position(offset: number): TextPosition {
    offset = Math.min(offset, this.bytes.length);
    const block = Math.floor(offset / BLOCK);
    for (; this.known < block; this.known++) {
      const end = (this.known + 1) * BLOCK;
      const { line, column } = this.countFrom(this.known, end);
      this.lineAtBlock[this.known + 1] = line;
      this.lineStartAtBlock[this.known + 1] = end - column + 1;
    }
    return this.countFrom(block, offset);
  }

  private countFrom(block: number, offset: number): TextPosition {
    const { bytes } = this;
    let line = this.lineAtBlock[block];
    let lineStart = this.lineStartAtBlock[block];
    for (let i = block * BLOCK; i < offset; i++) {
      const byte = bytes[i];
      if (byte > CR || !(byte === LF || (byte === CR && bytes[i + 1] !== LF))) continue;
      line++;
      lineStart = i + 1;
    }
    return { line, column: offset - lineStart + 1 };
  }
}
