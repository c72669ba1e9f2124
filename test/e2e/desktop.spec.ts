import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedElectron, sandboxFlags } from '../../build/electron.js';
import { ROOT, SAMPLE, scratch } from '../support/files.ts';
import { expect, test } from './harness.ts';

test('the page has no Node, and cannot name a path or send malformed arguments', async ({ app }) => {
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  const seen = await app.page.evaluate(
    async (path) => [
      typeof require,
      await window.trackside.call('open', { path }),
      await window.trackside.call('rows', { query: 1 }),
      await window.trackside.give('open', 1, 2),
      (await fetch('trackside://app/..%2Fmain.cjs').catch(() => ({ ok: false }))).ok,
    ],
    SAMPLE,
  );
  expect(seen).toMatchObject(['undefined', { ok: false }, { ok: false }, { ok: false }, false]);
});

test('another window gets no answer', async ({ app }) => {
  const reply = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('data:text/html,');
      return other.webContents.executeJavaScript("trackside.call('settings', {})");
    },
    join(ROOT, 'dist', 'preload.cjs'),
  );
  expect(reply).toMatchObject({ ok: false, failure: { message: expect.stringContaining('sender') } });
});

test('the menu works, and a second launch hands its file to the first', async ({ app }) => {
  const second = spawn(installedElectron(), [...sandboxFlags(), ROOT, SAMPLE], {
    env: { ...process.env, TRACKSIDE_DATA: app.data },
  });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await app.page.getByRole('button', { name: 'Continue' }).click();
  await app.select('B1');
  await app.type('Name', 'Changed');
  await expect(app.details).toContainText('Was B1');
  await app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('undo').click());
  await expect(app.field('Name')).toHaveValue('B1');
});

test('Chromium’s own log shows no request on a fresh profile', async ({ app }) => {
  const log = join(scratch(), 'net.json');
  [app.data, app.args] = [scratch(), [`--log-net-log=${log}`]];
  await app.restart();
  await app.openSample();
  await app.select('B1');
  await app.type('Name', 'mispeled words');
  await expect(app.details).toContainText('Was B1');
  app.args = [];
  await app.restart();
  const text = readFileSync(log, 'utf8');
  expect(text).toContain('"events"');
  expect(text.slice(text.indexOf('"events"')).match(/"url":"(https?|wss?):[^"]*/g)).toBeNull();
});

test('what is being typed is saved when the window closes', async ({ app }) => {
  await app.openSample();
  await app.select('B1');
  await app.field('Name').fill('Last words');
  const closed = app.electron.waitForEvent('close');
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await closed;
  await app.start();
  await app.page.getByRole('button', { name: /Sample line.xml.*1 change/ }).click();
  await app.select('Last words');
});

test('a service that dies is restarted, and what was being typed is kept', async ({ app }) => {
  await app.openSample();
  await app.select('B1');
  await app.field('Name').fill('Still here');
  const service = () =>
    app.electron.evaluate(
      ({ app: own }) =>
        own.getAppMetrics().find(({ name }) => name === 'Trackside service' || name === 'Node Utility Process')?.pid,
    );
  const first = await service();
  process.kill(first, 'SIGKILL');
  await expect.poll(async () => (await service()) ?? first).not.toBe(first);
  await app.field('Name').press('Enter');
  await expect(app.details).toContainText('Was B1');
  expect(await app.exportRailml()).toContain('name="Still here"');
});
