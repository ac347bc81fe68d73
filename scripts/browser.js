import { existsSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { run } from './run.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];

const isFile = (path) => existsSync(path) && statSync(path).isFile();

function onPath(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).find(isFile);
}

/** The browser for the tests: the one in STEPLENS_BROWSER, else one on PATH, else Playwright's own. */
export async function findBrowser() {
  const setting = process.env.STEPLENS_BROWSER;
  if (setting) {
    const chosen = isFile(setting) ? resolve(setting) : onPath(setting);
    if (!chosen) throw new Error(`STEPLENS_BROWSER is "${setting}", but there is no such program.`);
    return chosen;
  }
  const installed = NAMES.map(onPath).find(Boolean);
  if (installed) return installed;
  // Imported late, because this file loads before the packages are installed.
  const { chromium } = await import('@playwright/test');
  return [chromium.executablePath()].find(isFile);
}

function installWithApt() {
  if (!onPath('apt-get')) return;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !onPath('sudo')) return;
  // With -n, sudo fails where it would ask for a password, and Playwright's download takes over.
  const apt = [...(isRoot ? [] : ['sudo', '-n']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  run(...apt, 'update');
  run(...apt, 'install', '-y', '--no-install-recommends', 'chromium');
}

const installWithPlaywright = () => run('npx', 'playwright', 'install', '--no-shell', 'chromium');

export async function ensureBrowser() {
  for (const install of [installWithApt, installWithPlaywright]) {
    if (await findBrowser()) return;
    install();
  }
  if (await findBrowser()) return;
  throw new Error('No browser could be installed. Install Chromium or Chrome, or set STEPLENS_BROWSER to its path.');
}
