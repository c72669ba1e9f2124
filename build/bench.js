// `npm run bench`
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { build, install, root, toolNode } from './prepare.js';
import { findProgram, installIfRoot, obtainBrowser } from './tools.js';

install();
build();
obtainBrowser();
if (!findProgram('time')) installIfRoot('time');
if (!findProgram('xmllint')) installIfRoot('libxml2-utils');
if (!findProgram('xmllint')) {
  console.error('The benchmark is measured against xmllint. Install it (in Debian, libxml2-utils) and try again.');
  process.exit(1);
}
process.exit(spawnSync(toolNode(), [join(root, 'test', 'bench', 'run.ts')], { stdio: 'inherit' }).status ?? 1);
