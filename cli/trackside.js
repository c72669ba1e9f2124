#!/usr/bin/env node
// Starts the built command on a Node that better-sqlite3 can run on. Plain JavaScript: Node 20 runs it as it is.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = fileURLToPath(import.meta.url);
const root = join(dirname(here), '..');
const require = createRequire(import.meta.url);

/** @returns {string | undefined} The Node that came with the `node` package. */
function newerNode() {
  try {
    const folder = join(dirname(require.resolve('node/package.json')), 'bin');
    return [join(folder, 'node.exe'), join(folder, 'node')].find((path) => existsSync(path));
  } catch {
    return undefined;
  }
}

// In a checkout, the command installs and builds what it lacks.
if (existsSync(join(root, 'build', 'prepare.js'))) {
  const { prepare } = await import('../build/prepare.js');
  prepare();
}

// These allocate much that is gone at once. With a young generation of this size they are quickest, and 100 MB smaller.
const youngGeneration = (/** @type {number} */ megabytes) => [
  `--min-semi-space-size=${megabytes}`,
  `--max-semi-space-size=${megabytes}`,
  '--no-parallel-scavenge',
];
// An exchange goes through phases, and its heap would otherwise grow to four times what the last one left behind.
const EXCHANGE = [...youngGeneration(16), '--heap-growing-percent=35'];
const heap = new Map([
  ['import', youngGeneration(8)],
  ['check', youngGeneration(8)],
  ['update', EXCHANGE],
  ['merge', EXCHANGE],
]).get(process.argv[2] ?? '');
const isRecent = Number(process.versions.napi) >= 10;

if (isRecent && !heap) {
  require(join(root, 'dist', 'cli.cjs'));
} else {
  const node = isRecent ? process.execPath : newerNode();
  if (!node) {
    console.error(
      'Trackside needs Node 22.14 or later, or its optional "node" package. Install it again with install scripts allowed.',
    );
    process.exit(1);
  }
  const child = spawn(node, [...(heap ?? []), join(root, 'dist', 'cli.cjs'), ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
