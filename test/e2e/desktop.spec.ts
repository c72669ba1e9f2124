import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installedElectron, sandboxFlags } from '../../build/electron.js';
import { importedSample, ROOT, SAMPLE, scratch, scratchFile, trackside } from '../support/files.ts';
import { officeSchemas, zipOf } from '../support/office-schemas.ts';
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

test('a fatal error in the service is no error in the main process, even while the app ends', async ({ app }) => {
  await app.openSample();
  // Electron 25 does not report fatal errors yet, so the event is raised as later versions do: just before the exit.
  await app.electron.evaluate(({ app: own, utilityProcess }) => {
    const fork = utilityProcess.fork;
    utilityProcess.fork = (...args) => (globalThis.service = fork(...args));
    globalThis.fail = () => {
      globalThis.service.emit('error', 'FatalError', 'a test', '{}');
      process.kill(globalThis.service.pid, 'SIGKILL');
    };
    const first = own.getAppMetrics().find(({ name }) => /Trackside service|Node Utility Process/.test(name));
    process.kill(first.pid, 'SIGKILL');
  });
  const answers = () => expect.poll(() => app.page.evaluate(() => window.trackside.call('settings', {})));
  await answers().toMatchObject({ ok: true });
  await app.electron.evaluate(() => globalThis.fail());
  await answers().toMatchObject({ ok: true });

  await app.electron.evaluate(
    () => void (globalThis.service.postMessage = (sent) => sent === 'quit' && globalThis.fail()),
  );
  const ending = once(app.electron.process(), 'exit');
  await app.restart();
  expect(await ending).toEqual([0, null]);
});

/** The folder in which the Open dialog starts. */
async function openingFolder(app) {
  await app.electron.evaluate(({ dialog }) => {
    dialog.showOpenDialog = async (_window, { defaultPath }) => {
      globalThis.openedIn = defaultPath;
      return { canceled: true, filePaths: [] };
    };
  });
  await app.page.evaluate(() => window.trackside.choose('open'));
  return app.electron.evaluate(() => globalThis.openedIn);
}

async function openFromNewFolder(app) {
  const folder = scratch();
  copyFileSync(SAMPLE, join(folder, 'line.xml'));
  await app.openFile(join(folder, 'line.xml'));
  await app.page.getByRole('button', { name: 'Continue' }).click();
  return folder;
}

const ownPath = (app, name) => app.electron.evaluate(({ app: own }, wanted) => own.getPath(wanted), name);

test('dialogs open in the last folder, also after a restart, and in Documents when there is none', async ({ app }) => {
  const documents = await ownPath(app, 'documents');
  expect(await openingFolder(app)).toBe(documents);
  const folder = await openFromNewFolder(app);
  await app.restart();
  expect(await openingFolder(app)).toBe(folder);
  rmSync(folder, { recursive: true });
  expect(await openingFolder(app)).toBe(documents);
});

test('a file opens though its folder cannot be written down', async ({ app }) => {
  mkdirSync(join(await ownPath(app, 'userData'), 'last-folder.txt'));
  const folder = await openFromNewFolder(app);
  expect(await openingFolder(app)).toBe(folder);
});

test('a record that is being typed follows its asset through an update by the command', async ({ app }) => {
  const path = importedSample();
  await app.openFile(path);
  await app.select('B2');
  await app.menu('Actions', 'site record');
  await app.dialog.getByLabel('Note').fill('Half a');
  await app.page.getByRole('button', { name: '1 unfinished' }).waitFor();
  const newer = readFileSync(SAMPLE, 'utf8').replace('<infrastructure ', '<!-- every offset moves --><infrastructure ');
  expect(trackside('update', path, scratchFile('newer.xml', newer)).status).toBe(0);
  await expect(app.dialog).toHaveCount(0);
  await app.page.getByRole('button', { name: '1 unfinished' }).click();
  await app.dialog.getByRole('button', { name: 'Finish B2' }).click();
  await expect(app.dialog.getByLabel('Note')).toHaveValue('Half a');
});

test('one validation after another each gives its verdict', async ({ app }) => {
  await app.openSample();
  await app.choosing(zipOf(officeSchemas()), () => app.page.evaluate(() => window.trackside.choose('schema')));
  const validate = async () => {
    await window.trackside.call('openSample', {});
    return (await window.trackside.call('validate', {})).value.state;
  };
  for (let round = 0; round < 15; round++) expect(await app.page.evaluate(validate)).toBe('invalid');
});
