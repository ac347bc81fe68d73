import { expect, test as base, type Page } from '@playwright/test';
import { igesFile } from '../../src/testing/iges-builder';
import { solid, sphereShell } from '../../src/testing/iges-solids';
import { box } from '../../src/testing/solids';
import { StepBuilder, part } from '../../src/testing/step-builder';
import { installed, newProject } from '../support/installed';
import { serve } from '../support/user-app';

function holderOf(...files: string[]): string {
  const step = new StepBuilder();
  const top = step.product('<b>top</b>');
  for (const file of files) {
    const child = step.product(file);
    step.external(child, file);
    step.place(top, child, step.placement());
  }
  return step.text();
}

const BLOCK = part((step) => step.solid(box(step))).text();
const FILES = {
  'index.html': '<!doctype html><html lang="en"><title>Viewers</title><body style="margin: 0"></body></html>',
  'block.stp': BLOCK,
  'cad/top.stp': holderOf('parts/a #1.stp', 'gone.stp'),
  'cad/parts/a #1.stp': BLOCK,
  'ball.igs': igesFile((iges) => solid(iges, sphereShell(iges, [0, 0, 0], 5))).text(),
  'notes.stp': 'Not a model at all.',
};

/** Keeps the elements' events, and counts what the page holds on their behalf. */
function record(): void {
  const held = { workers: 0, started: 0, observers: 0, contexts: [] as WebGL2RenderingContext[] };
  const events: { type: string; id: string; detail: unknown }[] = [];
  Object.assign(window, { held, events });
  const watch = (owner, name: string, note: (self, result) => unknown): void => {
    const original = owner[name];
    owner[name] = function (...args: unknown[]) {
      const result = original.apply(this, args);
      note(this, result);
      return result;
    };
  };
  for (const type of ['load', 'progress', 'error', 'pick', 'check'])
    document.addEventListener(
      type,
      (event) =>
        event instanceof CustomEvent && events.push({ type, id: (event.target as Element).id, detail: event.detail }),
      true,
    );
  window.Worker = class extends Worker {
    constructor(...args: ConstructorParameters<typeof Worker>) {
      super(...args);
      held.workers++;
      held.started++;
    }
  };
  watch(Worker.prototype, 'terminate', () => held.workers--);
  const observing = new WeakSet();
  for (const { prototype } of [ResizeObserver, IntersectionObserver]) {
    // Playwright has observers of its own.
    const observe = prototype.observe;
    prototype.observe = function (target: Element) {
      if (/steplens-viewer/.test((target.getRootNode() as ShadowRoot).host?.localName ?? target.localName))
        held.observers += Number(!!observing.add(this));
      observe.call(this, target);
    };
    watch(prototype, 'disconnect', (self) => observing.delete(self) && held.observers--);
  }
  watch(
    HTMLCanvasElement.prototype,
    'getContext',
    (_, context) => context instanceof WebGL2RenderingContext && held.contexts.push(context),
  );
}

export class ViewerPage {
  constructor(
    readonly page: Page,
    private readonly site: string,
    readonly script: string,
  ) {}

  /** The script comes from another origin than the page, as from a CDN. */
  async show(html: string): Promise<void> {
    await this.page.addInitScript(record);
    await this.page.goto(this.site);
    await this.page.evaluate((content) => (document.body.innerHTML = content), html);
    await this.page.addScriptTag({ url: this.script, type: 'module' });
  }

  /** The details of the events of a type, once there are that many. */
  async events(type: string, count = 1) {
    const read = () =>
      this.page.evaluate(`events.filter(({ type }) => type === '${type}').map(({ detail }) => detail)`) as Promise<
        never[]
      >;
    await expect
      .poll(async () => (await read()).length, { message: type, intervals: [50] })
      .toBeGreaterThanOrEqual(count);
    return (await read()) as ReturnType<typeof JSON.parse>[];
  }

  held(): Promise<{ workers: number; started: number; observers: number; contexts: number }> {
    return this.page.evaluate('({ ...held, contexts: held.contexts.filter((gl) => !gl.isContextLost()).length })');
  }

  /** How many pixels of an element's picture are drawn, how many have the highlight's colour, and a sum of them all. */
  pixels(selector = 'steplens-viewer'): Promise<{ drawn: number; lit: number; sum: number; width: number }> {
    return this.page.locator(selector).evaluate(async (viewer: HTMLElement & { toBlob(): Promise<Blob> }) => {
      const image = await createImageBitmap(await viewer.toBlob());
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const counts = { drawn: 0, lit: 0, sum: 0, width: image.width };
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] > 0) counts.drawn++;
        if (data[at] === 255 && data[at + 1] === 168 && data[at + 2] === 13) counts.lit++;
        counts.sum += data[at] * (at % 997);
      }
      return counts;
    });
  }
}

export const test = base.extend<{ viewers: ViewerPage }, { origins: { site: string; script: string } }>({
  origins: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const site = await serve([await newProject(FILES)]);
      const cdn = await serve([(await installed()).home], { 'access-control-allow-origin': '*' });
      await use({ site: site.url, script: `${cdn.url}node_modules/steplens/build/element.js` });
      site.close();
      cdn.close();
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  viewers: async ({ page, origins }, use) => {
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    await page.setViewportSize({ width: 640, height: 480 });
    await use(new ViewerPage(page, origins.site, origins.script));
    expect(errors).toEqual([]);
  },
});
