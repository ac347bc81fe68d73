/** Consecutive numbers of the file that got consecutive numbers in the model. */
export type Run = [fileId: number, modelId: number, count: number];

/** The numbers that an import gave to the instances of a file. Both columns of its runs ascend. */
export class IdMapping {
  constructor(readonly runs: readonly Readonly<Run>[]) {}

  /** Numbers the ids from `first` on, in their own order and without gaps. */
  static dense(ids: Float64Array, first: number): IdMapping {
    const runs: Run[] = [];
    ids.toSorted().forEach((id, index) => {
      const last = runs.at(-1);
      if (last && last[0] + last[2] === id) last[2]++;
      else runs.push([id, first + index, 1]);
    });
    return new IdMapping(runs);
  }

  modelId(fileId: number): number | undefined {
    return this.lookUp(fileId, 0);
  }

  fileId(modelId: number): number | undefined {
    return this.lookUp(modelId, 1);
  }

  *[Symbol.iterator](): Generator<[fileId: number, modelId: number]> {
    for (const [fileId, modelId, count] of this.runs) for (let i = 0; i < count; i++) yield [fileId + i, modelId + i];
  }

  private lookUp(id: number, column: 0 | 1): number | undefined {
    for (let low = 0, high = this.runs.length; low < high;) {
      const middle = (low + high) >>> 1;
      const run = this.runs[middle];
      if (id < run[column]) high = middle;
      else if (id >= run[column] + run[2]) low = middle + 1;
      else return run[1 - column] + (id - run[column]);
    }
    return undefined;
  }
}
