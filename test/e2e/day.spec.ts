// A working day on Asker, in the desktop app. The km, names and counts are those of the file's XML.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus, hasCorpus, scratch, scratchFile, trackside } from '../support/files.ts';
import { expect, test } from './harness.ts';
import { layoutFaults } from './layout-faults.ts';

test.skip(!hasCorpus, 'The corpus is absent.');

const asker = () => corpus().find(({ name }) => name.includes('asker')).path;

function pagesOf(pdf, path) {
  writeFileSync(path, pdf);
  const text = execFileSync('pdftotext', ['-raw', path, '-'], { encoding: 'utf8' });
  return text
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' '));
}

/** Each hand does the same things in its own way. */
const HANDS = {
  keyboard: (app) => ({
    async press(target, key) {
      if (key) return app.keys(key);
      await app.tabTo(target);
      await app.keys('Enter');
    },
    async tick(target) {
      const isRadio = (await target.getAttribute('type')) === 'radio';
      const radios = target.locator('xpath=../..').getByRole('radio');
      const entry = (await radios.and(app.page.locator(':checked')).count())
        ? radios.and(app.page.locator(':checked'))
        : radios.first();
      await app.tabTo(isRadio ? entry : target);
      if (!isRadio) return app.keys('Space');
      for (let presses = 0; presses < 3 && !(await target.isChecked()); presses++) await app.keys('ArrowRight');
    },
    async write(target, text) {
      await app.tabTo(target);
      await app.keys('Control+a');
      await app.page.keyboard.type(text);
    },
    go: (_view, key) => app.keys(key),
    async pick(option) {
      await expect(option).toBeEnabled();
      for (let presses = 0; presses < 9 && (await option.getAttribute('data-highlighted')) === null; presses++)
        await app.keys('ArrowDown');
      await app.keys('Enter');
    },
    export: (_item, key) => app.keys(key),
  }),
  touch: (app) => ({
    press: (target) => app.tap(target),
    tick: (target) => app.tap(target.locator('..')),
    async write(target, text) {
      await app.tap(target);
      await expect(target).toBeFocused();
      await app.page.keyboard.insertText(text);
    },
    async go(view) {
      await app.tap(app.page.getByRole('button', { name: 'Views' }));
      await app.tap(app.page.getByRole('navigation').getByRole('button', { name: view }));
    },
    pick: (option) => app.tap(option),
    async export(item) {
      await app.tap(app.page.getByRole('button', { name: 'Export', exact: true }));
      await app.tap(app.page.getByRole('menuitem', { name: item }));
    },
  }),
};

for (const [name, handFor] of Object.entries(HANDS)) {
  test(`a day by ${name} at 911 by 512, with a restart in the middle of a record`, async ({ app }, info) => {
    test.slow();
    const hand = handFor(app);
    const button = (label) => app.page.getByRole('button', { name: label }).last();
    const field = (label) => app.page.getByLabel(label, { exact: false }).filter({ visible: true }).last();
    const current = () => app.page.getByRole('region', { name: 'Current asset' });
    const shot = async (title) => {
      await expect.poll(() => layoutFaults(app.page, name === 'touch' ? 48 : 0), { message: title }).toEqual([]);
      await app.page.screenshot({ path: info.outputPath(`${title}.png`) });
    };
    await app.resize({ width: 911, height: 512 });
    if (name === 'touch') await app.putOnGloves();
    await app.openFile(asker());
    await hand.press(button('Continue'));

    // Where am I? Two tracks have a balise and a signal at this post.
    await hand.go('Where am I?', 'Control+g');
    await expect(app.page.getByRole('searchbox')).toBeFocused();
    await app.page.keyboard.insertText('24,88');
    await expect(app.page.getByRole('option').nth(0)).toContainText(/−4 m.*km 24.876.*4613UL.*LM03/s);
    await expect(app.page.getByRole('option').nth(1)).toContainText(/−4 m.*km 24.876.*4603L.*RM02/s);
    await expect(app.page.getByRole('region', { name: 'Track plan' }).getByRole('status')).toHaveText('km 24.880');
    await shot('near');

    // One walk along RM01, which the file cuts into five tracks, for its signals and balises.
    await hand.go('Walk', 'Alt+9');
    await hand.write(app.page.getByRole('combobox', { name: 'Track' }), 'RM01');
    await hand.pick(app.page.getByRole('option', { name: /RM01 km 21.760/ }));
    await hand.write(field('From km'), '23');
    await hand.write(field('To km'), '37+500');
    for (const kind of ['Switches', 'Detectors']) await hand.tick(app.page.getByRole('checkbox', { name: kind }));
    await expect(app.page.getByText('RM01 → 01 → RM02 → RM01')).toBeVisible();
    await shot('walk-form');
    await hand.press(button('Start the walk'));
    await expect(app.page.getByText(/^0 of \d+ done/)).toBeVisible();
    for (const done of [1, 2]) {
      await hand.press(button('In order'), 'Space');
      await expect(app.page.getByText(`${done} of`)).toBeVisible();
    }

    // The app is closed while a defect is being written, after a photo has been taken.
    const faulty = (await current().getByRole('heading').locator('span').first().textContent()).trim();
    await hand.press(button('Defect…'), 'd');
    await hand.tick(app.dialog.getByRole('radio', { name: 'Critical' }));
    await hand.press(button('Camera'));
    await expect(button('Take photo')).toBeEnabled();
    await hand.press(button('Take photo'));
    await expect(app.dialog.getByRole('img', { name: 'Photo 1' })).toBeVisible();
    await hand.write(field('Serial number'), 'SN-77');
    await hand.write(field('Note'), 'Cable chafed thr');
    await app.restart();

    await hand.press(button(/asker.*Last edited/s));
    await expect(app.dialog).toContainText('“Cable chafed thr”');
    await shot('resumed');
    await hand.press(button('Finish'));
    await expect(field('Note')).toHaveValue('Cable chafed thr');
    await expect(app.dialog.getByRole('radio', { name: 'Critical' })).toBeChecked();
    await expect(app.dialog.getByRole('img', { name: 'Photo 1' })).toBeVisible();
    await hand.write(field('Measured km'), '23.9');
    await hand.press(button('Save record'));
    await expect(current()).toContainText(faulty);
    await expect(current()).toContainText('open defect');
    await expect(app.page.getByText(/^3 of/)).toBeVisible();
    await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();

    // "In order" asks, and does not close it. Replacing the unit does.
    await hand.press(button('In order'), 'Space');
    await hand.press(button('Save record'));
    await expect(app.dialog.getByRole('alert')).toHaveText('Say whether the open defect is mended.');
    await hand.tick(app.dialog.getByRole('checkbox', { name: 'replaced' }));
    await hand.write(field('New serial number'), 'SN-78');
    await hand.tick(app.dialog.getByRole('radio', { name: 'Mended' }));
    await shot('replace');
    await hand.press(button('Save record'));
    await expect(current()).not.toContainText(faulty);

    const missing = (await current().getByRole('heading').locator('span').first().textContent()).trim();
    await hand.press(button('Missing…'), 'm');
    await hand.write(field('Note'), 'Only the base is left');
    await hand.press(button('Save record'));
    await expect(app.page.getByText(/^4 of/)).toBeVisible();
    await shot('walk');
    await hand.go('Defects', 'Alt+0');
    await expect(app.page.getByRole('listitem')).toHaveText([new RegExp(`${missing}.*Only the base is left`, 's')]);

    const pdf = await app.saving(async () => {
      await hand.export('report as PDF', 'Control+p');
      await hand.write(field('Job reference'), 'WO-2041');
      await hand.write(field('Crew'), 'Night shift');
      await hand.press(button('Export as PDF'));
    });
    const [first, ...others] = pagesOf(pdf, info.outputPath('report.pdf'));
    for (const part of [
      'WO-2041',
      'Night shift',
      'Open defects (1)',
      missing,
      'Only the base is left',
      'Not adopted',
      'Received by',
    ])
      expect(first).toContain(part);
    for (const part of ['Plan of the stretch', 'Cable chafed thr', 'SN-77 taken out, SN-78 fitted'])
      expect(others.join()).toContain(part);
    expect(execFileSync('pdfimages', ['-list', info.outputPath('report.pdf')], { encoding: 'utf8' })).toMatch(
      /image +800/,
    );
  });
}

test('Asker with one edit is three pages at most, and with forty defects is still signed on the first', async ({
  app,
}, info) => {
  const path = join(scratch(), 'asker.trackside');
  const report = async (name) => {
    const pdf = await app.saving(async () => {
      await app.keys('Control+p');
      await app.dialog.getByRole('button', { name: 'Export as PDF' }).click();
    });
    return pagesOf(pdf, info.outputPath(name));
  };
  trackside('import', asker(), '-o', path);
  trackside('move', path, 'si24524', '--by', '2');
  await app.openFile(path);
  await app.page.getByRole('grid').waitFor();
  const pages = await report('one-edit.pdf');
  expect(pages.length).toBeLessThanOrEqual(3);
  expect(pages.join()).toContain('Moved 2 m, from km 24.875 to km 24.877.');

  const note = 'The housing is cracked from end to end, and water stands in it. '.repeat(6);
  await app.page.evaluate(async (text) => {
    const ask = async (name, args) => (await window.trackside.call(name, args)).value;
    const { rows } = await ask('rows', {
      query: { kind: 'balises', search: '', filters: [], sort: null },
      offset: 0,
      limit: 40,
    });
    for (const { key, values } of rows)
      await ask('record', { key, entry: { result: 'defect', note: text, mileage: values.mileage + 2 } });
    await ask('keepValues', { key: rows[0].key, values: { mileage: { value: 'x', reason: 'It is no km.' } } });
    await ask('keepWalk', { walk: { itinerary: { track: 'tr27' }, stop: null } });
    const long = 'A long entry that fills its field. '.repeat(5);
    await ask('keepJob', { reference: long, line: long, crew: long, dates: long, from: null, to: null });
  }, note);
  const [first, second] = await report('forty-defects.pdf');
  expect(first).toMatch(/Open defects \(40\).*34 more follow.*Deviations.*37 more follow.*Received by.*SHA-256/);
  expect(second).toContain('Open defects, continued');
});

test('only our own page gets the camera, and it gets nothing else', async ({ app }) => {
  const granted = (wanted) =>
    `navigator.mediaDevices.getUserMedia(${JSON.stringify(wanted)}).then(() => true, () => false)`;
  expect(await app.page.evaluate(granted({ video: true }))).toBe(true);
  expect(await app.page.evaluate(granted({ audio: true }))).toBe(false);
  expect(await app.page.evaluate(granted({ audio: true, video: true }))).toBe(false);
  const inAnotherPage = await app.electron.evaluate(
    async ({ BrowserWindow }, [file, script]) => {
      const window = new BrowserWindow({ show: false });
      await window.loadFile(file);
      return window.webContents.executeJavaScript(script).finally(() => window.destroy());
    },
    [scratchFile('other.html', '<!doctype html><title>Other</title>'), granted({ video: true })],
  );
  expect(inAnotherPage).toBe(false);
});
