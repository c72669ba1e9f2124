import { execFileSync } from 'node:child_process';
import { PHOTO, scratchFile } from '../support/files.ts';
import { expect, test } from './harness.ts';

test('by keyboard: walk a track, record a defect with a photo, adopt its measurement, and hand over', async ({
  app,
}) => {
  const { page } = app;
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const tabTo = async (target) => {
    await target.waitFor();
    for (
      let presses = 0;
      presses < 60 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await keys('Tab');
    await expect(target).toBeFocused();
  };
  await app.openSample();
  await keys('Alt+9');
  await expect(page.getByRole('combobox', { name: 'Track' })).toBeFocused();
  await page.keyboard.type('west');
  await expect(page.getByRole('option', { name: /Open line/ })).toHaveCount(0);
  await page.getByRole('option', { name: /West approach/ }).waitFor();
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
        .evaluate((image) => [image.naturalWidth, image.naturalHeight]),
    )
    .toEqual([60, 120]);
  await keys('Enter');
  await tabTo(app.details.getByRole('button', { name: 'Adopt' }));
  await keys('Enter');
  await expect(app.details).toContainText('adopted');
  await keys('Escape', 'ArrowDown', 'Space');
  await expect(page.getByText('6 of 10 done')).toBeVisible();

  const report = await app.saving(() => keys('Control+p'));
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
