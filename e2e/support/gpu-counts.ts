import type { Page } from '@playwright/test';

export interface GpuCounts {
  /** Since the page started. */
  calls: number;
  instances: number;
  frameRequests: number;
  /** Buffers, textures, vertex arrays, programs and fences that exist now. */
  objects: number;
}

function count(): void {
  const counts = { calls: 0, instances: 0, frameRequests: 0, objects: 0 };
  Object.assign(window, { gpuCounts: counts });
  const watch = (owner, name: string, note: (args: number[]) => unknown): void => {
    const original = owner[name];
    owner[name] = function (...args: number[]) {
      note(args);
      return original.apply(this, args);
    };
  };
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArrays', 'drawElements']) {
    watch(gl, name, () => counts.calls++);
    watch(gl, `${name}Instanced`, (args) => {
      counts.calls++;
      counts.instances += args.at(-1);
    });
  }
  for (const kind of ['Buffer', 'Texture', 'VertexArray', 'Program', 'Framebuffer', 'Renderbuffer', 'Sync']) {
    watch(gl, kind === 'Sync' ? 'fenceSync' : `create${kind}`, () => counts.objects++);
    watch(gl, `delete${kind}`, () => counts.objects--);
  }
  watch(window, 'requestAnimationFrame', () => counts.frameRequests++);
}

/** To be called before the page is visited. Gives a function that reads the counts. */
export async function countGpuUse(page: Page): Promise<() => Promise<GpuCounts>> {
  await page.addInitScript(count);
  return () => page.evaluate('gpuCounts');
}
