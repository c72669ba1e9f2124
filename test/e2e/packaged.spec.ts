import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect, test } from '@playwright/test';
import { sandboxFlags } from '../../build/electron.js';
import { findProgram } from '../../build/tools.js';
import { Preferences } from '../../service/files/preferences.ts';
import { writeNetwork } from '../bench/network.ts';
import { removeScratch, scratch } from '../support/files.ts';
import { officeSchemas } from '../support/office-schemas.ts';

const { TRACKSIDE_PACKAGE } = process.env;
const children = [];

/** The packaged app's fuses shut out Playwright's Electron driver, so it is driven as a browser. */
async function launch(program, data, ...args) {
  const child = spawn(program, [...sandboxFlags(), '--remote-debugging-port=0', ...args], {
    cwd: data,
    env: { ...process.env, TRACKSIDE_DATA: data },
  });
  children.push(child);
  const address = await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => /ws:\/\/\S+/.test(text) && resolve(/ws:\/\/\S+/.exec(text)[0]));
    child.on('exit', (code) => reject(new Error(`The app ended with ${code}.`)));
  });
  const browser = await chromium.connectOverCDP(address, { noDefaults: true });
  await expect.poll(() => browser.contexts()[0].pages().length).toBe(1);
  const kill = async () => {
    await browser.close();
    child.kill('SIGKILL');
    await once(child, 'exit');
  };
  return { page: browser.contexts()[0].pages()[0], kill };
}

/** A tar.gz is unpacked outside the checkout. Anything else is taken as the program itself. */
function installed() {
  if (!TRACKSIDE_PACKAGE.endsWith('.tar.gz')) return TRACKSIDE_PACKAGE;
  const folder = scratch();
  execFileSync('tar', ['xzf', TRACKSIDE_PACKAGE, '-C', folder]);
  return join(folder, readdirSync(folder)[0], 'trackside');
}

test.afterEach(() => {
  for (const child of children.splice(0)) child.kill('SIGKILL');
  removeScratch();
});

test('the packaged app opens the sample, keeps an edit and validates it', async () => {
  test.skip(!TRACKSIDE_PACKAGE, 'TRACKSIDE_PACKAGE does not name a package.');
  const [program, data] = [installed(), scratch()];
  const first = await launch(program, data);
  await first.page.getByRole('button', { name: 'Try the sample line' }).click();
  await first.page.getByRole('button', { name: 'Continue' }).click();
  await expect(first.page.locator('.mark[data-label="BG 1202"]')).toBeVisible();
  await first.page.getByRole('gridcell', { name: 'B1', exact: true }).click();
  await first.page.getByLabel('Name', { exact: true }).fill('Packaged');
  await first.page.keyboard.press('Enter');
  await expect(first.page.getByText('Was B1')).toBeVisible();
  await first.page.getByRole('button', { name: 'Bring in' }).click();
  await first.page.getByRole('menuitem', { name: 'telegrams' }).click();
  await first.page.getByRole('button', { name: 'Try the sample’s' }).click();
  await expect(first.page.getByText('5 sorted to a balise, 1 to look at.')).toBeVisible();
  await first.kill();

  new Preferences(data).keepSchemas({ name: 'office', files: officeSchemas() });
  const second = await launch(program, data);
  await second.page.getByRole('button', { name: /Sample line.xml.*1 change/ }).click();
  await expect(second.page.getByRole('gridcell', { name: 'Packaged' })).toBeVisible();
  await expect(second.page.getByRole('button', { name: /^Schema: \d+ errors/ })).toBeVisible();
  await second.kill();
});

test('the packaged app imports a large file, and exports it with an edit through the system’s own dialog', async () => {
  test.skip(!TRACKSIDE_PACKAGE || !findProgram('xdotool'), 'It needs a package, and xdotool to type into the dialog.');
  const [program, data] = [installed(), scratch()];
  const [source, exported] = [join(data, 'network.xml'), join(data, 'exported.xml')];
  writeNetwork(source, 6000);
  const { page, kill } = await launch(program, data, source);
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.getByRole('gridcell', { name: 'B0.0', exact: true }).click();
  await page.getByLabel('Name', { exact: true }).fill('Packaged');
  await page.keyboard.press('Control+e');

  const xdotool = (...args) => execFileSync('xdotool', args, { encoding: 'utf8', timeout: 30_000 }).trim();
  const [dialog] = xdotool('search', '--sync', '--onlyvisible', '--name', 'Save as').split('\n');
  xdotool('windowfocus', '--sync', dialog, 'sleep', '1', 'key', 'ctrl+a', 'type', 'exported.xml');
  xdotool('sleep', '0.5', 'key', 'Return');
  await expect(page.getByText('Exported exported.xml')).toBeVisible();
  expect(readFileSync(exported, 'utf8') === readFileSync(source, 'utf8').replace('"B0.0"', '"Packaged"')).toBe(true);
  await kill();
});
