import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { FramePacer } from './frame-pacer';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A pacer for a drawing of `load` primitives, on a card that draws `speed` of them in a millisecond. */
function paced(load: number, speed: number) {
  const frames: { primitives: number; isWhole: boolean; isSketch: boolean }[] = [];
  const frame = (isSketch: boolean, left: number, budget: number) => ({
    isSketch,
    primitives: Math.min(left, budget),
    isWhole: left <= budget,
  });
  let isRequested = false;
  const pacer: FramePacer = new FramePacer({
    requestFrame() {
      if (isRequested) return;
      isRequested = true;
      setTimeout(() => {
        isRequested = false;
        pacer.draw();
      }, 16);
    },
    prepare: () => undefined,
    load: () => load,
    sketch: (budget) => frame(true, load, budget),
    inSlices() {
      let left = load;
      return (budget) => frame(false, (left -= budget) + budget, budget);
    },
    finished: () => new Promise((resolve) => setTimeout(resolve, frames.at(-1).primitives / speed)),
    drawn: (drawn) => frames.push(drawn),
  });
  return { pacer, frames };
}

async function every(interval: number, count: number, act: () => void): Promise<void> {
  for (let k = 0; k < count; k++) {
    act();
    await vi.advanceTimersByTimeAsync(interval);
  }
}

it('sketches a heavy model while it moves, completes it at rest, and then stops', async () => {
  const { pacer, frames } = paced(4e6, 500);
  await every(100, 10, () => pacer.moved());
  expect(frames.map(({ isSketch, isWhole }) => isSketch && !isWhole)).toEqual(Array(10).fill(true));
  await vi.runAllTimersAsync();
  const slices = frames.slice(10);
  expect(slices.reduce((sum, { primitives }) => sum + primitives, 0)).toBeCloseTo(4e6);
  expect(slices.findIndex(({ isWhole }) => isWhole)).toBe(slices.length - 1);
});

it.each([
  ['a light model on a slow card', 50_000, 100],
  ['a heavy model on a fast card', 4e6, 1e6],
])('moves %s whole', async (_, load, speed) => {
  const { pacer, frames } = paced(load, speed);
  pacer.changed();
  await vi.runAllTimersAsync();
  frames.length = 0;
  await every(100, 5, () => pacer.moved());
  expect(frames.map(({ isWhole }) => isWhole)).toEqual(Array(5).fill(true));
});

it('draws arriving bodies less often the more a frame costs, and the last at once', async () => {
  const counts = [];
  for (const speed of [1e5, 200]) {
    const { pacer, frames } = paced(50_000, speed);
    await every(50, 200, () => pacer.grew());
    counts.push(frames.length);
    pacer.changed();
    await vi.advanceTimersByTimeAsync(16);
    expect(frames.at(-1)).toMatchObject({ isSketch: false, isWhole: true });
  }
  expect(counts[1]).toBeGreaterThan(1);
  expect(counts[1]).toBeLessThan(counts[0] / 3);
});
