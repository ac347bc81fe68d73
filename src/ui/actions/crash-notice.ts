import { showFailure, useSession } from '../state/session';

const KEY = 'steplens:working-on';

function keep(name: string | undefined): void {
  try {
    if (name === undefined) sessionStorage.removeItem(KEY);
    else sessionStorage.setItem(KEY, name);
  } catch {
    // Where storage is forbidden, a crash goes unexplained.
  }
}

function kept(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

/**
 * A worker that fills its heap takes the whole tab with it in some browsers, so only the next load can say what
 * happened. Returns whether the last one ended like that.
 */
export function reportCrash(): boolean {
  const lost = kept();
  keep(undefined);
  let noted: string | undefined;
  useSession.subscribe(({ name, activity }) => {
    const working = activity && name;
    if (working !== noted) keep((noted = working));
  });
  addEventListener('pagehide', () => keep((noted = undefined)));
  if (lost === null) return false;
  const message =
    'The browser ended the page, most likely because memory ran out. Close other tabs and open the file again, or use the command line.';
  showFailure(`Steplens could not go on with ${lost}`, message);
  return true;
}
