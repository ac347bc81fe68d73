// Installs what is missing: the npm packages and, with --browser, a browser for the tests.
import { ensureBrowser } from './browser.js';
import { ensurePackages } from './packages.js';

try {
  ensurePackages();
  if (process.argv.includes('--browser')) await ensureBrowser();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
