import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root, run, toolNode } from './prepare.js';

/**
 * @param {...string} names
 * @returns {string | undefined} The first of these programs that is on the PATH.
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]))
    .find((path) => existsSync(path));
}

/**
 * @param {string} name A package.
 * @param {string} [bin] Its program, if that has another name.
 * @returns {string} The program's script.
 */
export function scriptOf(name, bin = name) {
  const folder = join(root, 'node_modules', name);
  /** @type {{bin: string | Record<string, string>}} */
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof manifest.bin === 'string' ? manifest.bin : (manifest.bin[bin] ?? ''));
}

/**
 * Installs a Debian package, where that needs no password.
 * @param {string} name
 * @returns {void}
 */
export function installIfRoot(name) {
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) return;
  console.error(`Installing ${name}…`);
  process.env.DEBIAN_FRONTEND = 'noninteractive';
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-y', '-qq', name]);
}

/** @returns {string | undefined} A browser for the tests. Undefined means Playwright's own. */
export function systemBrowser() {
  return process.env.TRACKSIDE_BROWSER || findProgram('chromium', 'google-chrome', 'google-chrome-stable');
}

/** @returns {void} */
export function obtainBrowser() {
  if (systemBrowser()) return;
  console.error('Fetching a browser for the tests…');
  const fetched = spawnSync(toolNode(), [scriptOf('playwright'), 'install', 'chromium'], {
    stdio: 'ignore',
    timeout: 600_000,
  });
  if (fetched.status === 0) return;
  installIfRoot('chromium');
  if (systemBrowser()) return;
  console.error('No browser could be had. Install Chromium or Chrome, or set TRACKSIDE_BROWSER to its path.');
  process.exit(1);
}
