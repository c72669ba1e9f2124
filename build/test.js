// `npm test [-- lint|unit|e2e [ARGUMENTS]]`
import { spawnSync } from 'node:child_process';
import { hasDisplay, obtainElectron } from './electron.js';
import { build, install, root, toolNode } from './prepare.js';
import { findProgram, installIfRoot, obtainBrowser, scriptOf } from './tools.js';

const [only, ...extra] = process.argv.slice(2);

/**
 * @param {string} script
 * @param {string[]} args
 * @param {string[]} [wrapper] A program to run it under.
 * @returns {void}
 */
function check(script, args, wrapper = []) {
  const [program = '', ...rest] = [...wrapper, toolNode(), script, ...args];
  const { status } = spawnSync(program, rest, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** @type {Record<string, () => void>} */
const STAGES = {
  lint() {
    check(scriptOf('prettier'), ['--check', '.']);
    check(scriptOf('eslint'), ['--max-warnings=0', '.']);
    check(scriptOf('typescript', 'tsc'), []);
    check(scriptOf('svelte-check'), ['--fail-on-warnings']);
  },
  unit() {
    if (!findProgram('xmllint')) installIfRoot('libxml2-utils');
    check(scriptOf('vitest'), ['run', '--config', 'test/vitest.config.ts', ...extra]);
  },
  e2e() {
    obtainBrowser();
    if (!findProgram('pdftotext')) installIfRoot('poppler-utils');
    const needsScreen = obtainElectron() && !hasDisplay() && findProgram('xvfb-run');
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
install();
build();
for (const [name, stage] of Object.entries(STAGES)) if (!only || only === name) stage();
