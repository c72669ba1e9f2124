// `npm start [-- FILE]`
import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { hasDisplay, obtainElectron, sandboxFlags } from './electron.js';
import { build, install, root, toolNode } from './prepare.js';

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {Promise<number | string>} The exit status, or the signal or error that ended it.
 */
function launch(program, args) {
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
  return new Promise((done) => {
    child.on('error', (error) => done(error.message));
    child.on('exit', (code, signal) => done(child.killed ? 0 : (code ?? signal ?? 1)));
  });
}

install();
build();
// npm runs scripts in the project's folder, but a file is named from where the user stands.
const args = process.argv
  .slice(2)
  .map((word, index) => (index > 0 || word.startsWith('-') ? word : resolve(process.env.INIT_CWD ?? '.', word)));
const electron = obtainElectron();
let obstacle = electron ? 'There is no display for the Electron window' : 'Electron’s binary could not be downloaded';
if (electron && hasDisplay()) {
  const started = Date.now();
  const ending = await launch(electron, [...sandboxFlags(), root, ...args]);
  if (ending === 0 || Date.now() - started > 10_000) process.exit(ending === 0 ? 0 : 1);
  obstacle = `Electron could not start (${ending})`;
}
console.error(`${obstacle}, so the same screens are served to your browser instead.`);
process.exit((await launch(toolNode(), [join(root, 'dist', 'cli.cjs'), 'serve', ...args])) === 0 ? 0 : 1);
