import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/**
 * Makes the folder in which the tests of one run share the installed package, and removes it afterwards. It lies outside
 * the checkout, where neither the checkout's packages nor their types can be found by accident.
 */
export default function setUp() {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'steplens ')));
  process.env.STEPLENS_INSTALL_FOLDER = home;
  return () => fs.rmSync(home, { recursive: true, force: true });
}
