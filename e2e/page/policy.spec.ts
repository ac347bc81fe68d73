import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { sample } from '../support/files';
import { expect, test } from '../support/fixtures';

// This test breaks the policy on purpose, so it goes without `app`, which fails on that.
test('the policy keeps the page and its worker from another origin, and from running text', async ({ page, site }) => {
  const reached: unknown[] = [];
  const other = http.createServer((request, response) => {
    reached.push(request.url);
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end();
  });
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(other.address() as AddressInfo).port}/`;
  try {
    // As from a host that sends no headers: only the page's own tag is left.
    await page.route(site, (route) => route.fulfill({ path: 'dist/index.html' }));
    const requested: string[] = [];
    page.context().on('request', (request) => requested.push(request.url()));
    await page.goto(site);
    await page
      .locator('input[type=file]')
      .first()
      .setInputFiles({ ...sample('damaged.stp'), mimeType: 'model/step' });
    await expect(page.locator('main')).toHaveAttribute('data-state', 'idle');
    expect(requested.filter((url) => !url.startsWith(site))).toEqual([]);

    const refused = await page.evaluateHandle((address) => {
      const directives: string[] = [];
      addEventListener('securitypolicyviolation', (event) => directives.push(event.effectiveDirective));
      fetch(address).catch(() => undefined);
      new Image().src = address;
      for (const script of [{ src: address }, { text: 'document.title = "inline"' }])
        document.head.append(Object.assign(document.createElement('script'), script));
      // The test's own code is exempt from the policy, but text for a timer is not.
      setTimeout('document.title = "evaluated"');
      return directives;
    }, address);
    await expect
      .poll(async () => (await refused.jsonValue()).sort())
      .toEqual(['connect-src', 'img-src', 'script-src', 'script-src-elem', 'script-src-elem']);
    expect(await page.title()).toContain('Steplens');
    await expect(page.workers()[0].evaluate((address) => fetch(address), address)).rejects.toThrow('Failed to fetch');

    // The other server does answer whoever may ask.
    await fetch(`${address}control`);
    expect(reached).toEqual(['/control']);
  } finally {
    other.close().closeAllConnections();
  }
});
