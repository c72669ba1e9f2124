// `npm run dist [-- ELECTRON-BUILDER ARGUMENTS]`
import { build, install, run, toolNode } from './prepare.js';
import { scriptOf } from './tools.js';

install();
build();
run(toolNode(), [
  scriptOf('electron-builder'),
  '--config',
  'build/electron-builder.js',
  '--publish',
  'never',
  ...process.argv.slice(2),
]);
