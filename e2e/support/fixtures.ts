import { expect, test as base } from '@playwright/test';
import { preview } from 'vite';
import { POLICY_HEADERS } from '../../src/content-policy';
import { SteplensPage } from './steplens-page';

/**
 * Every test runs against the built site under a sub-path, and fails on a crash, a request to another origin or a
 * violation of the content security policy. The headers put the workers under that policy too.
 */
export const test = base.extend<{ app: SteplensPage; expectedErrors: string[] }, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const server = await preview({
        configFile: false,
        base: '/tools/steplens/',
        appType: 'mpa',
        preview: { port: 0, host: '127.0.0.1', headers: POLICY_HEADERS },
      });
      await use(server.resolvedUrls?.local[0] ?? '');
      await server.close();
    },
    { scope: 'worker' },
  ],

  expectedErrors: [[], { option: true }],

  app: async ({ page, context, site, expectedErrors }, use) => {
    const errors: string[] = [];
    const foreign: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (entry) => entry.text().includes('Shader Error') && errors.push(entry.text()));
    context.on('console', (entry) => /Content.Security.Policy/i.test(entry.text()) && errors.push(entry.text()));
    // A refused `eval` that is caught shows only as this event.
    await context.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
        console.error(`Content Security Policy: ${effectiveDirective} refused ${blockedURI}`),
      ),
    );
    context.on('request', (request) => request.url().startsWith(site) || foreign.push(request.url()));
    await use(new SteplensPage(page, site));
    expect(errors.filter((message) => !expectedErrors.includes(message))).toEqual([]);
    expect(foreign).toEqual([]);
  },
});

export { expect };
