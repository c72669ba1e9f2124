// Installs and builds what a checkout lacks. Plain JavaScript, as it runs on Node 20 before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..');

const SOURCES = ['railml', 'db', 'electron', 'cli', 'renderer', 'build', 'sample', 'package.json'];

/**
 * Runs a program with its output on standard error, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @returns {void}
 */
export function run(program, args) {
  const shell = process.platform === 'win32' && program === 'npm';
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {string} The Node that the tools and better-sqlite3 run on. */
export function toolNode() {
  const folder = join(root, 'node_modules', 'node', 'bin');
  return [join(folder, 'node.exe'), join(folder, 'node')].find((path) => existsSync(path)) ?? process.execPath;
}

/**
 * @param {string} path
 * @returns {number} When the file, or the newest file in the folder, last changed. 0 if it is missing.
 */
function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(0, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

/** @returns {void} */
export function install() {
  // npm writes its two lock files in either order, moments apart.
  if (changedAt(join(root, 'node_modules', '.package-lock.json')) < changedAt(join(root, 'package-lock.json')) - 5000) {
    console.error('Installing packages…');
    run('npm', ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund', '--loglevel=error']);
  }
}

/** @returns {void} */
export function build() {
  if (
    changedAt(join(root, 'dist', 'sample-line.xml')) < Math.max(...SOURCES.map((name) => changedAt(join(root, name))))
  ) {
    run(toolNode(), [join(root, 'build', 'bundle.ts')]);
  }
}

/** @returns {void} */
export function prepare() {
  if (!existsSync(join(root, 'node_modules', 'better-sqlite3')) || process.env.npm_lifecycle_event) install();
  build();
}
