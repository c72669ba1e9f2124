import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { importedSample, PHOTO, scratchFile, trackside } from '../support/files.ts';
import { expect, test } from './harness.ts';

test('by keyboard: walk a track, record a defect with a photo, adopt its measurement, and hand over', async ({
  app,
}) => {
  const { page } = app;
  const [keys, tabTo] = [app.keys.bind(app), app.tabTo.bind(app)];
  await app.openSample();
  await keys('Alt+9');
  await expect(page.getByRole('combobox', { name: 'Track' })).toBeFocused();
  await page.keyboard.type('west');
  await expect(page.getByRole('option', { name: /Open line/ })).toHaveCount(0);
  await page.getByRole('option', { name: /West approach/ }).waitFor();
  await keys('Enter');
  await tabTo(page.getByLabel('To km', { exact: true }));
  await page.keyboard.type('10,2');
  await keys('Enter');
  await expect(page.getByText('0 of 10 done')).toBeVisible();
  await keys('Space', 'Space', 'Space');
  await expect(page.getByText('3 of 10 done')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Current asset' })).toContainText(/B1.*3 m\s*next: B2/s);

  await keys('Space', 'd');
  await expect(app.dialog.getByLabel('Note')).toBeFocused();
  await page.keyboard.type('Housing <cracked>');
  await tabTo(app.dialog.getByLabel('Measured distance'));
  await page.keyboard.type('3,8');
  await tabTo(app.dialog.getByLabel('Serial number'));
  await page.keyboard.type('SN-0042');
  await tabTo(app.dialog.getByRole('button', { name: 'Add photos' }));
  const chooser = page.waitForEvent('filechooser');
  await page.evaluate(() => null);
  await keys('Enter');
  await (await chooser).setFiles(PHOTO);
  await tabTo(app.dialog.getByRole('button', { name: 'Save record' }));
  await keys('Enter');

  await expect(app.details).toContainText('+0.8 m, beyond tolerance');
  // The photo is stored lying down, and says that it is to be turned.
  await expect
    .poll(() =>
      app.details
        .getByRole('img', { name: 'Photo 1 of B2' })
        .first()
        .evaluate((image) => [image.naturalWidth, image.naturalHeight]),
    )
    .toEqual([60, 120]);
  await keys('Enter');
  await tabTo(app.details.getByRole('button', { name: 'Adopt' }));
  await keys('Enter');
  await expect(app.details).toContainText('adopted');
  await keys('Escape', 'ArrowDown', 'Space');
  await expect(page.getByText('6 of 10 done')).toBeVisible();

  const report = await app.saving(async () => {
    await keys('Control+p');
    await app.dialog.getByLabel('Job reference').press('Enter');
  });
  const path = scratchFile('report', report);
  const text = app.electron
    ? execFileSync('pdftotext', ['-raw', path, '-'], { encoding: 'utf8' })
    : String(report)
        .replace(/<[^>]*>/g, '')
        .replace('&lt;cracked&gt;', '<cracked>');
  for (const part of ['Housing <cracked>', 'SN-0042', 'measured 3.8 m, design 3 m', '(adopted)', 'km 9.9358'])
    expect(text.replace(/\s+/g, ' ')).toContain(part);
  expect(app.electron ? execFileSync('pdfimages', ['-list', path], { encoding: 'utf8' }) : String(report)).toMatch(
    /image +60 +120|<img alt="Photo of B2" src="data:image\/jpeg/,
  );
  // The download comes before the dialog closes, and no shortcut works until then.
  await expect(app.dialog).toHaveCount(0);
  expect(String(await app.saving(() => keys('Control+e')))).toMatch(/id="bal_1201_1"[^>]*WithinGroup="3.8"/);
});

test('an edited CSV is previewed, and a later edit is overwritten only when chosen', async ({ app }) => {
  await app.openSample();
  await app.menu('Export', 'as CSV');
  const csv = String(await app.saving(() => app.dialog.getByRole('button', { name: 'Export' }).click()));
  await app.select('B1');
  await app.type('Name', 'On site');
  await expect(app.details).toContainText('Was B1');
  const bring = (text) => app.choosing(scratchFile('edited.csv', text), () => app.menu('Bring in', 'CSV'));

  await bring(csv.replace('controlled', 'broken'));
  await expect(app.dialog).toContainText(/Row \d+, column [A-Z] \(type\): Type must be one of/);
  await expect(app.dialog.getByRole('button', { name: /^Apply/ })).toBeDisabled();
  await app.page.keyboard.press('Escape');
  await bring(csv.replace(',B2,', ',From the sheet,'));
  await expect(app.dialog.getByRole('button', { name: 'Apply 1 cell' })).toBeEnabled();
  await app.dialog.getByLabel('undoes a later edit').check();
  await app.dialog.getByRole('button', { name: 'Apply 2 cells' }).click();
  await expect(app.field('Name')).toHaveValue('B1');
  await app.select('From the sheet');
});

test('a refused value outlasts another file and a restart, and the export names it', async ({ app }) => {
  const [first, second] = [importedSample(), importedSample()];
  await app.openFile(first);
  await app.select('B2');
  await app.type('Position in group', '9');
  await expect(app.page.getByRole('button', { name: '1 unfinished' })).toBeVisible();
  await expect(app.page.getByText('Saved', { exact: true })).toHaveCount(0);
  await app.openFile(second);
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();

  await app.restart();
  await app.openFile(first);
  await expect(app.dialog).toContainText('Position in group “9”, not accepted');
  await app.keys('Escape', 'Control+e');
  await expect(app.dialog).toContainText('1 unfinished entry is not in the export');
  await app.dialog.getByRole('button', { name: 'Finish B2' }).click();
  await expect(app.field('Position in group')).toHaveValue('9');
  await expect(app.details.getByRole('alert')).toContainText('from 0 to 7');
  await app.type('Position in group', '2');
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
});

test('a photo that is pasted or dropped starts a record of the selected asset', async ({ app }) => {
  await app.openSample();
  await app.select('B2');
  const give = (type, bytes) =>
    app.page.evaluate(
      ([name, content]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(content)], 'photo.jpg', { type: 'image/jpeg' }));
        const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
        document.activeElement.dispatchEvent(new (name === 'drop' ? DragEvent : ClipboardEvent)(name, options));
      },
      [type, [...bytes]],
    );
  await give('paste', readFileSync(PHOTO));
  await expect(app.dialog.getByRole('img', { name: /Photo/ })).toHaveCount(1);
  await give('drop', Buffer.concat([readFileSync(PHOTO), Buffer.from('another')]));
  await expect(app.dialog.getByRole('img', { name: /Photo/ })).toHaveCount(2);
  await give('drop', Buffer.from('no picture'));
  await expect(app.dialog.getByRole('alert')).toContainText('photo.jpg cannot be read');
  await app.dialog.getByRole('button', { name: 'Discard' }).click();
  await app.dialog.getByRole('button', { name: 'Discard for good?' }).click();
  await give('drop', readFileSync(PHOTO));
  await expect(app.dialog.getByRole('img', { name: /Photo/ })).toHaveCount(1);
});

test('the list of defects is filtered, and a defect is closed, reopened and rated there', async ({ app }) => {
  const { page } = app;
  const path = importedSample();
  trackside('record', path, 'bal_1201_0', 'defect', '--severity', 'minor', '--note', 'Scratched');
  trackside('record', path, 'sig_ald_p1', 'missing', '--note', 'Only the base');
  trackside('record', path, 'sig_ald_p1', 'ok');
  await app.openFile(path);
  await app.go('Defects');
  const items = page.getByRole('main').getByRole('listitem');
  await expect(items).toHaveText([/Only the base.*Needs a look/s, /Scratched/]);
  for (const [label, option, text, all] of [
    ['Status', 'Needs a look', /Only the base/, 'Open'],
    ['Of severity', 'Minor', /Scratched/, 'Any severity'],
    ['Kind', 'Signals', /Only the base/, 'Any kind'],
  ]) {
    await page.getByLabel(label, { exact: true }).selectOption({ label: option });
    await expect(items).toHaveText([text]);
    await page.getByLabel(label, { exact: true }).selectOption({ label: all });
  }
  await page.getByRole('button', { name: 'Keep open' }).click();
  await expect(items.first()).not.toContainText('Needs a look');

  await page.getByLabel('Filter defects').fill('scratch');
  await items.getByRole('button', { name: 'Close…' }).click();
  await page.keyboard.type('Paint');
  await app.keys('Escape');
  await page.getByRole('button', { name: '1 unfinished' }).click();
  await app.dialog.getByRole('button', { name: 'Finish B1' }).click();
  await expect(app.dialog.getByRole('textbox')).toHaveValue('Paint');
  await app.keys('Control+Enter');
  await expect(items).toHaveCount(0);
  await page.getByLabel('Status').selectOption('Open and closed');
  await items.getByRole('button', { name: 'Reopen' }).click();
  await items.getByLabel('Severity').selectOption('Critical');
  await page.getByLabel('Of severity').selectOption('Critical');
  await expect(items).toHaveText([/open.*Scratched.*Closed for a time by .*: Paint/s]);
});

test('a walk takes the way that is chosen at a switch, and is ended', async ({ app }) => {
  const { page } = app;
  await app.openSample();
  await app.select('B2');
  await app.menu('Actions', 'Walk from here');
  await page.getByLabel('To km', { exact: true }).fill('11');
  await expect(page.getByText('along West approach → Aldermoor 1')).toBeVisible();
  await page.getByLabel('km 10.200: ALD 1').selectOption({ index: 1 });
  await expect(page.getByText('along West approach → Aldermoor 2')).toBeVisible();
  await page.getByRole('button', { name: 'Start the walk' }).click();
  const tracks = page.getByRole('option').filter({ hasText: 'ALD P' });
  await expect(tracks).toHaveText([/ALD P2/]);
  await page.getByRole('button', { name: 'Change…' }).click();
  await page.getByLabel('With the neighbouring tracks').check();
  await page.getByRole('button', { name: 'Start the walk' }).click();
  await expect(tracks).toHaveCount(2);
  await page.getByRole('button', { name: 'Change…' }).click();
  await page.getByRole('button', { name: 'End the walk' }).click();
  await expect(page.getByRole('heading', { name: 'Plan a walk' })).toBeVisible();
});
