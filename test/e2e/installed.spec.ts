import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { removeScratch, ROOT, SAMPLE, scratch } from '../support/files.ts';
import { USER_ENV as env } from '../support/user.ts';

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'npm pack’s tarball': (folder) => {
    run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
    return join(folder, readdirSync(folder)[0]);
  },
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
};

test.afterEach(removeScratch);

for (const [name, source] of Object.entries(SOURCES)) {
  test(`the command works outside the checkout, installed from ${name}`, async ({ page }) => {
    test.skip(process.platform === 'win32', 'npm’s programs need a shell here.');
    test.setTimeout(600_000);
    const folder = scratch();
    const from = source(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', from);
    const trackside = join(folder, 'node_modules', '.bin', 'trackside');
    run(folder, trackside, 'import', SAMPLE, '-o', 'line.trackside');
    run(folder, trackside, 'set', 'line.trackside', 'bal_1201_0', 'name=Installed');
    run(folder, trackside, 'export', 'line.trackside', '-o', 'out.xml');
    expect(readFileSync(join(folder, 'out.xml'), 'utf8')).toBe(
      readFileSync(SAMPLE, 'utf8').replace('"B1"', '"Installed"'),
    );
    expect(String(run(folder, trackside, 'plan', 'line.trackside', '--json'))).toContain('"bal_1201_0"');

    const server = spawn(trackside, ['serve', 'line.trackside'], {
      cwd: folder,
      env: { ...env, TRACKSIDE_DATA: folder },
    });
    await page.goto(String((await once(server.stdout, 'data'))[0]).trim());
    await expect(page.getByRole('gridcell', { name: 'Installed' })).toBeVisible();
    server.kill();
    await once(server, 'exit');
  });
}
