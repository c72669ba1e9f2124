#!/usr/bin/env node
// Starts the built command on a Node that better-sqlite3 can run on. Plain JavaScript: Node 20 runs it as it is.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInForeground } from '../build/foreground.js';
import { failForOldNode, packagedNode, runsSqlite } from '../build/node.js';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const command = join(root, 'dist', 'cli.cjs');

// In a checkout, the command installs and builds what it lacks.
if (existsSync(join(root, 'build', 'prepare.js'))) {
  const { prepare } = await import('../build/prepare.js');
  await prepare();
}

// These allocate much that is gone at once. With a young generation of this size they are quickest, and 100 MB smaller.
const youngGeneration = (/** @type {number} */ megabytes) => [
  `--min-semi-space-size=${megabytes}`,
  `--max-semi-space-size=${megabytes}`,
  '--no-parallel-scavenge',
];
// An exchange or a workbook goes through phases, and its heap would otherwise grow to four times what the last one left behind.
const IN_PHASES = [...youngGeneration(16), '--heap-growing-percent=35'];
const heap = new Map([
  ['import', youngGeneration(8)],
  ['check', youngGeneration(8)],
  ['update', IN_PHASES],
  ['merge', IN_PHASES],
  ['export', process.argv.includes('--xlsx') ? IN_PHASES : undefined],
]).get(process.argv[2] ?? '');

if (runsSqlite && !heap) {
  createRequire(import.meta.url)(command);
} else {
  const node = runsSqlite ? process.execPath : (packagedNode() ?? failForOldNode('22.14'));
  const { ending } = await runInForeground(node, [...(heap ?? []), command, ...process.argv.slice(2)]);
  process.exit(typeof ending === 'number' ? ending : 1);
}
