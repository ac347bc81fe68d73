import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

/** What a user would install beside Steplens. They are linked from the checkout, so no test needs the network. */
const BESIDE = ['three', '@types/three', 'react', 'react-dom', '@react-three/fiber', 'online-3d-viewer'];

/** The environment of a user's terminal. `npm test` passes its settings down, and they name this checkout. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_|package_)/.test(name)),
);

/** Runs a command and gives what it printed. If it fails, the error holds that too. */
export async function runIn(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: USER_ENV })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

async function pack(home: string): Promise<string> {
  const printed = await runIn('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', home);
  return path.join(home, printed.trim().split('\n').at(-1));
}

/**
 * Packs the build and installs it, once in a run. `source` is the tarball, or what `STEPLENS_SOURCE` names in its place,
 * such as a git URL.
 */
export async function installed(): Promise<{ home: string; source: string }> {
  const home = process.env.STEPLENS_INSTALL_FOLDER;
  // A file, since Playwright starts a new process for some tests.
  const note = path.join(home, 'source.txt');
  if (!fs.existsSync(note)) {
    const source = process.env.STEPLENS_SOURCE ?? (await pack(home));
    fs.writeFileSync(path.join(home, 'package.json'), '{ "type": "module" }');
    await runIn(home, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
    for (const name of BESIDE) {
      const link = path.join(home, 'node_modules', name);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(fs.realpathSync(path.join('node_modules', name)), link, 'junction');
    }
    fs.writeFileSync(note, source);
  }
  return { home, source: fs.readFileSync(note, 'utf8') };
}

/** Puts assembly.stp, damaged.stp and its copy part.stp into a folder. */
export function addSamples(folder: string): void {
  fs.cpSync('public/samples', folder, { recursive: true });
  fs.copyFileSync('public/samples/damaged.stp', path.join(folder, 'part.stp'));
}

/** A user's folder: the samples, these files, and a node_modules with the installed package. */
export async function newProject(files: Record<string, string | Uint8Array> = {}): Promise<string> {
  const { home } = await installed();
  const folder = fs.mkdtempSync(path.join(home, 'project-'));
  fs.symlinkSync(path.join(home, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  addSamples(folder);
  for (const [name, content] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
