// `npm run dist [-- ELECTRON-BUILDER ARGUMENTS]`
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, run, toolNode } from './prepare.js';
import { scriptOf } from './tools.js';

install();
build();
const args = process.argv.slice(2);
const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
if (runtime)
  args.push(
    `-c.electronDist=${runtime}`,
    `-c.electronVersion=${readFileSync(join(runtime, 'version'), 'utf8').trim()}`,
  );
run(toolNode(), [
  scriptOf('electron-builder'),
  '--config',
  'build/electron-builder.yml',
  '--publish',
  'never',
  ...args,
]);
