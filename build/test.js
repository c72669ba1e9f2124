// `npm test [-- lint|unit|e2e [ARGUMENTS]]`
import { hasDisplay, obtainElectron } from './electron.js';
import { toolNode } from './node.js';
import { build, install } from './prepare.js';
import { findProgram, installIfRoot, obtainBrowser, run, scriptOf } from './tools.js';

const CODE = ['railml', 'db', 'service', 'electron', 'cli', 'renderer', 'build'];
const [only, ...extra] = process.argv.slice(2);

/**
 * @param {string} script
 * @param {string[]} args
 * @param {string[]} [wrapper] A program to run it under.
 * @returns {void}
 */
function check(script, args, wrapper = []) {
  const [program = '', ...rest] = [...wrapper, toolNode(), script, ...args];
  run(program, rest);
}

/** @type {Record<string, () => void | Promise<void>>} */
const STAGES = {
  lint() {
    check(scriptOf('prettier'), ['--check', '.']);
    check(scriptOf('eslint'), ['--max-warnings=0', '.']);
    check(scriptOf('dependency-cruiser', 'depcruise'), CODE);
    check(scriptOf('knip'), []);
    check(scriptOf('typescript', 'tsc'), []);
    check(scriptOf('svelte-check'), ['--fail-on-warnings']);
  },
  async unit() {
    if (!findProgram('xmllint')) await installIfRoot('libxml2-utils');
    if (!findProgram('soffice')) await installIfRoot('libreoffice-calc');
    check(scriptOf('vitest'), ['run', '--config', 'test/vitest.config.ts', ...extra]);
  },
  async e2e() {
    await obtainBrowser();
    if (!findProgram('pdftotext')) await installIfRoot('poppler-utils');
    const needsScreen = (await obtainElectron()) && !hasDisplay() && findProgram('xvfb-run');
    const wrapper = needsScreen ? ['xvfb-run', '-a', '-s', '-screen 0 1600x1000x24'] : [];
    check(
      scriptOf('@playwright/test', 'playwright'),
      ['test', '--config', 'test/playwright.config.ts', ...extra],
      wrapper,
    );
  },
};

if (only && !(only in STAGES)) {
  console.error(`There is no stage "${only}". Choose from ${Object.keys(STAGES).join(', ')}.`);
  process.exit(2);
}
await install();
await build();
for (const [name, stage] of Object.entries(STAGES)) if (!only || only === name) await stage();
