// Installs and builds what a checkout lacks. Plain JavaScript, as it runs on Node 20 before anything is installed.
import { closeSync, existsSync, openSync, readdirSync, statSync } from 'node:fs';
import { delimiter, dirname, join, sep } from 'node:path';
import { installedElectron } from './electron.js';
import { packagedNode, toolNode } from './node.js';
import { packages, root } from './paths.js';
import { requiredStep } from './step.js';

const SOURCES = [
  'railml',
  'db',
  'service',
  'electron',
  'cli',
  'renderer',
  'build',
  'sample',
  'package.json',
  'package-lock.json',
];
const NPM_CI = 'npm ci --include=dev --include=optional --no-audit --no-fund --loglevel=error';

/**
 * @param {string} path
 * @returns {number} When the file, or the newest file in the folder, last changed. 0 if it is missing.
 */
function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(0, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

/**
 * @param {string} program
 * @returns {boolean} Windows and Linux let nobody open a running program for writing.
 */
function isRunning(program) {
  try {
    closeSync(openSync(program, 'r+'));
    return false;
  } catch (error) {
    return ['EBUSY', 'ETXTBSY'].includes(/** @type {NodeJS.ErrnoException} */ (error).code ?? '');
  }
}

/**
 * Windows cannot delete a running program, and npm would give up with half the packages gone.
 * @returns {void}
 */
function failIfPackagesAreInUse() {
  const sqlite = join(packages, 'better-sqlite3', 'prebuilds', `${process.platform}-${process.arch}.node`);
  const inUse = [packagedNode(), installedElectron(), sqlite].find(
    (path) => path?.startsWith(packages + sep) && isRunning(path),
  );
  if (!inUse) return;
  console.error(
    `The packages are out of date, and cannot be replaced while ${inUse} is running.\n` +
      'Close Trackside if it is open, run "npm ci", and try again.',
  );
  process.exit(1);
}

/** @returns {Promise<void>} */
export async function install() {
  // npm writes its two lock files in either order, moments apart.
  if (changedAt(join(packages, '.package-lock.json')) >= changedAt(join(root, 'package-lock.json')) - 5000) return;
  failIfPackagesAreInUse();
  // A script's PATH begins with node_modules/.bin, and npm must not find its Node there.
  const PATH = dirname(process.execPath) + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, TRACKSIDE_BUILDS_LATER: '1' };
  // Through a shell, as npm is a batch file on Windows.
  await requiredStep('Installing packages', NPM_CI, [], { cwd: root, env, shell: true });
}

/** @returns {Promise<void>} */
export async function build() {
  const sourcesChangedAt = Math.max(...SOURCES.map((name) => changedAt(join(root, name))));
  if (changedAt(join(root, 'dist', 'sample-line.xml')) >= sourcesChangedAt) return;
  await requiredStep('Building Trackside', toolNode(), [join(root, 'build', 'bundle.ts')], { cwd: root });
}

/** @returns {Promise<void>} */
export async function prepare() {
  if (!existsSync(join(packages, 'better-sqlite3')) || process.env.npm_lifecycle_event) await install();
  await build();
}
