import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.js';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/install-folder.ts',
  // WebGL in software takes every core it can get.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    reducedMotion: 'reduce',
    // Routes do not see what a service worker fetches.
    serviceWorkers: 'block',
    launchOptions: { executablePath: await findBrowser(), args: ['--enable-unsafe-swiftshader', '--disable-quic'] },
  },
});
