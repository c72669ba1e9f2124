import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, expect, test as base } from '@playwright/test';
import { hasDisplay, installedElectron, sandboxFlags } from '../../build/electron.js';
import { CLI, removeScratch, ROOT, scratch } from '../support/files.ts';

/** Chromium's own stand-in for a camera. */
const FAKE_CAMERA = '--use-fake-device-for-media-stream';

/** The app in one of its two hosts. Only the system's file dialogs and the camera are stood in for. */
class App {
  data = scratch();
  size = { width: 1366, height: 768 };
  locale = 'en-US';
  /** Requests that left the app, and errors in its pages. */
  complaints = [];

  watch(page, isOwn) {
    [this.page, this.touch] = [page, undefined];
    page.setDefaultTimeout(15_000);
    page.on(
      'request',
      (request) => isOwn(request.url()) || /^(blob|data):/.test(request.url()) || this.complaints.push(request.url()),
    );
    page.on('pageerror', (error) => this.complaints.push(error.stack));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && this.complaints.push(message.text()),
    );
  }

  async restart() {
    await this.stop();
    await this.start();
    return this.page;
  }

  async openFile(path) {
    await this.choosing(path, () => this.page.keyboard.press('Control+o'));
  }

  async openSample() {
    await this.page.getByRole('button', { name: 'Try the sample line' }).click();
    await this.page.getByRole('button', { name: 'Continue' }).click();
  }

  async go(view) {
    const views = this.page.getByRole('button', { name: 'Views' });
    if ((await views.getAttribute('aria-expanded')) === 'false') await views.click();
    await this.page
      .getByRole('navigation')
      .getByRole('button', { name: new RegExp(`^${view}\\s*[\\d,]*$`) })
      .click();
  }

  async keys(...names) {
    for (const name of names) await this.page.keyboard.press(name);
  }

  async tabTo(target) {
    await target.waitFor();
    const isFocused = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 60 && !(await isFocused()); presses++) await this.keys('Tab');
    await expect(target).toBeFocused();
  }

  /** A real touch, on whatever lies on top at the target's middle. */
  async tap(target) {
    await expect(target).toBeEnabled();
    await target.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await target.boundingBox();
    const touch = await (this.touch ??= this.page.context().newCDPSession(this.page));
    await touch.send('Input.dispatchTouchEvent', {
      type: 'touchStart',
      touchPoints: [{ x: x + width / 2, y: y + height / 2 }],
    });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }

  async putOnGloves() {
    await this.page.keyboard.press('Control+,');
    await this.dialog.getByLabel('Gloves').check();
    await this.dialog.getByRole('button', { name: 'Apply' }).click();
    await expect(this.dialog).toHaveCount(0);
  }

  async select(name) {
    await this.page.getByRole('gridcell', { name, exact: true }).first().click();
    await expect(this.details.getByRole('heading', { name, exact: true })).toBeVisible();
  }

  get details() {
    return this.page.getByRole('complementary');
  }

  get dialog() {
    return this.page.locator('dialog');
  }

  /** Opens the sections' folds, where the fields wait that are not stated. */
  async unfold() {
    const folded = this.details.locator('[data-fold][aria-expanded="false"]');
    for (let count = await folded.count(); count > 0; count--) await folded.first().click();
  }

  /** Filling or ticking it unfolds it first, if need be. */
  field(label) {
    const field = this.details.getByLabel(label, { exact: true });
    for (const action of ['fill', 'check', 'selectOption']) {
      const act = field[action].bind(field);
      field[action] = async (...args) => {
        await expect(async () => {
          if ((await field.count()) === 0) await this.unfold();
          await expect(field).toBeAttached({ timeout: 500 });
        }).toPass({ timeout: 15_000 });
        return act(...args);
      };
    }
    return field;
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  async menu(button, item) {
    await this.page.getByRole('button', { name: button, exact: true }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async exportRailml({ despiteErrors = false } = {}) {
    const trigger = async () => {
      await this.menu('Export', 'railML file');
      if (despiteErrors) await this.dialog.getByRole('button', { name: 'Export anyway' }).click();
    };
    return String(await this.saving(trigger));
  }
}

class DesktopApp extends App {
  args = [];

  async start() {
    const env = { ...process.env, TRACKSIDE_DATA: this.data, LC_ALL: `${this.locale.replace('-', '_')}.UTF-8` };
    this.electron = await _electron.launch({ args: [...sandboxFlags(), FAKE_CAMERA, ROOT, ...this.args], env });
    this.watch(await this.electron.firstWindow(), (url) => url.startsWith('trackside://app/'));
    await this.resize(this.size);
    await this.page.getByRole('main').waitFor();
  }

  async resize(size) {
    this.size = size;
    await this.electron.evaluate(
      ({ BrowserWindow }, { width, height }) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
      size,
    );
  }

  async stop() {
    await this.electron.close();
  }

  async choosing(path, trigger) {
    await this.electron.evaluate(
      ({ dialog }, chosen) => void (dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] })),
      path,
    );
    await trigger();
  }

  async saving(trigger) {
    const name = `saved-${Math.random().toString(36).slice(2)}`;
    const path = join(scratch(), name);
    await this.electron.evaluate(
      ({ dialog }, chosen) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen })),
      path,
    );
    await trigger();
    await expect(this.page.getByText(name)).toBeVisible();
    return readFileSync(path);
  }
}

class BrowserApp extends App {
  constructor(browser) {
    super();
    this.browser = browser;
  }

  async start() {
    this.server = spawn(process.execPath, [CLI, 'serve'], { env: { ...process.env, TRACKSIDE_DATA: this.data } });
    this.url = String((await once(this.server.stdout, 'data'))[0]).trim();
    this.context = await this.browser.newContext({ viewport: this.size, locale: this.locale, permissions: ['camera'] });
    this.watch(await this.context.newPage(), (url) => url.startsWith(new URL(this.url).origin));
    await this.page.goto(this.url);
    await this.page.getByRole('main').waitFor();
  }

  async resize(size) {
    this.size = size;
    await this.page.setViewportSize(size);
  }

  async stop() {
    await this.context.close();
    this.server.kill();
    await once(this.server, 'exit');
  }

  async choosing(path, trigger) {
    const chooser = this.page.waitForEvent('filechooser');
    // Interception starts a moment after it is asked for.
    await this.page.evaluate(() => null);
    await trigger();
    await (await chooser).setFiles(path);
  }

  async saving(trigger) {
    const download = this.page.waitForEvent('download');
    await trigger();
    return readFileSync(await (await download).path());
  }
}

function skipWithoutElectron() {
  base.skip(!installedElectron() || !hasDisplay(), 'There is no Electron binary, or no display for it.');
}

export const test = base.extend({
  app: async ({ browser }, use, { project }) => {
    if (project.name === 'electron') skipWithoutElectron();
    const app = project.name === 'electron' ? new DesktopApp() : new BrowserApp(browser);
    await app.start();
    await use(app);
    await app.stop();
    removeScratch();
    expect(app.complaints).toEqual([]);
  },
});

export { expect };
