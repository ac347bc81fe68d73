import type { Page } from '@playwright/test';
import { inColdPage, launch, peakMemory } from './chromium';
import { traceMainThread } from './main-thread';
import type { Failure, PageRun, PeerPageRun } from './results';
import { PEER_QUALITY, QUALITY } from './setting';
import { servePeer, serveSteplens } from './sites';
import { median } from './statistics';

const TURN_STEPS = 20;

/** Waits without polling, which would take time from the page. Nothing if the file is refused. */
function awaitMarks(): Promise<Record<string, number> | undefined> {
  return new Promise((resolve) => {
    const main = document.querySelector('main') as HTMLElement;
    new MutationObserver(() => main.dataset.state === 'failed' && resolve(undefined)).observe(main, {
      attributes: true,
    });
    const marks: Record<string, number> = {};
    new PerformanceObserver((list) => {
      for (const { name, startTime } of list.getEntries()) marks[name.replace('steplens:', '')] = startTime;
      if ('geometry' in marks && 'idle' in marks) resolve({ ...marks, origin: performance.timeOrigin });
    }).observe({ type: 'mark' });
  });
}

const nextFrame = (page: Page) => page.evaluate(() => new Promise(requestAnimationFrame));

/** From now on, notes the draw calls and the script's time of each frame that draws. */
function watchFrames(): void {
  const frames: [calls: number, time: number][] = [];
  let calls = 0;
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArraysInstanced', 'drawElementsInstanced'] as const) {
    const draw: (...args: number[]) => void = gl[name];
    gl[name] = function (this: WebGL2RenderingContext, ...args: number[]) {
      calls++;
      draw.apply(this, args);
    };
  }
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      const [callsBefore, start] = [calls, performance.now()];
      callback(time);
      if (calls > callsBefore) frames.push([calls - callsBefore, performance.now() - start]);
    });
  Object.assign(window, { drawnFrames: frames });
}

/** Drags across the view, a frame for each step. Nothing if the picture stays as it was. */
async function turn(page: Page): Promise<Pick<PageRun, 'turnStep' | 'frameCalls' | 'frameTime'> | undefined> {
  const box = await page.locator('canvas').boundingBox();
  if (!box) return undefined;
  const clip = { x: box.x + box.width / 4, y: box.y + box.height / 4, width: box.width / 2, height: box.height / 2 };
  const before = await page.screenshot({ clip });
  await page.mouse.move(clip.x, clip.y);
  await page.evaluate(watchFrames);
  await page.mouse.down();
  const startedAt = performance.now();
  for (let step = 1; step <= TURN_STEPS; step++) {
    await page.mouse.move(clip.x + 8 * step, clip.y + 2 * step);
    await nextFrame(page);
  }
  const stepTime = (performance.now() - startedAt) / TURN_STEPS;
  const frames: number[][] = await page.evaluate('drawnFrames');
  await page.mouse.up();
  if (before.equals(await page.screenshot({ clip }))) return undefined;
  const [frameCalls, frameTime] = [0, 1].map((k) => median(frames.map((frame) => frame[k])));
  return { turnStep: stepTime, frameCalls, frameTime };
}

/** Both pages have their script, workers and WebAssembly loaded before they are handed the file. */
export async function startPages() {
  const [browser, site, peerSite] = await Promise.all([launch(), serveSteplens(), servePeer()]);

  const steplens = (file: string, limitMs: number, asked: { trace: boolean; turn: boolean }) =>
    inColdPage(browser, limitMs, async (page): Promise<PageRun | Failure> => {
      const visitedAt = Date.now();
      await page.goto(`${site.address}?chord=${QUALITY.chord}&angle=${QUALITY.angle}`, { waitUntil: 'networkidle' });
      await page.locator('canvas[role="application"]').waitFor();
      await nextFrame(page);
      const endTrace = asked.trace ? await traceMainThread(browser, page) : undefined;
      let marks, tasks;
      try {
        [marks] = await Promise.all([
          page.evaluate(awaitMarks),
          page.locator('input[type="file"]').first().setInputFiles(file),
        ]);
        // The findings are laid out after the last mark.
        await nextFrame(page);
      } finally {
        tasks = await endTrace?.();
      }
      if (!marks) return { failure: 'the page refused the file' };
      const shownAt = marks['first-geometry'] ?? marks.geometry;
      return {
        firstGeometry: shownAt - marks.open,
        geometry: marks.geometry - marks.open,
        idle: Math.max(marks.idle, marks.geometry) - marks.open,
        script: site.scriptBytes(visitedAt, marks.origin + shownAt),
        memory: await peakMemory(browser),
        ...tasks,
        ...(asked.turn && (await turn(page))),
      };
    });

  const peer = (file: string, limitMs: number) =>
    inColdPage(browser, limitMs, async (page): Promise<PeerPageRun | Failure> => {
      const query = new URLSearchParams({ quality: JSON.stringify(PEER_QUALITY) });
      await page.goto(`${peerSite.address}?${query}`, { waitUntil: 'networkidle' });
      await page.locator('input.ready').setInputFiles(file);
      const answer = await page.evaluate(() => {
        const output = document.querySelector('output') as HTMLElement;
        const read = (resolve: (text: string) => void) =>
          new MutationObserver(() => resolve(output.innerText)).observe(output, { childList: true });
        return output.innerText || new Promise(read);
      });
      return { ...JSON.parse(answer), memory: await peakMemory(browser) };
    });

  async function close(): Promise<void> {
    await Promise.all([browser.close(), site.close(), peerSite.close()]);
  }

  return { version: browser.version(), steplens, peer, close };
}

export type Pages = Awaited<ReturnType<typeof startPages>>;
