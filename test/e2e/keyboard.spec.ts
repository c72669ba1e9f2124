import { scratch, trackside, SAMPLE } from '../support/files.ts';
import { expect, test } from './harness.ts';

test('Tab takes a picker’s marked match, and says so if there is none', async ({ app }) => {
  const { page } = app;
  await app.openSample();
  await app.keys('Alt+9');
  const track = page.getByRole('combobox', { name: 'Track' });
  const type = async (text) => {
    await track.focus();
    await app.keys('Control+a', 'Backspace');
    await page.keyboard.type(text);
  };
  await type('Aldermoor');
  const options = page.getByRole('listbox', { name: 'Track' }).getByRole('option');
  await expect(options.nth(1)).toBeEnabled();
  await expect(options.nth(0)).toHaveAttribute('data-highlighted');
  const second = await options.nth(1).getAttribute('data-label');
  await app.keys('ArrowDown', 'Tab');
  await expect(track).toHaveValue(second);
  await expect(page.getByLabel('From km')).toBeFocused();

  await type('Nowhere');
  await app.keys('Tab');
  await expect(page.getByRole('alert')).toHaveText('Nothing matches “Nowhere”. It is unchanged.');
  await expect(track).toHaveValue(second);

  await type('');
  await app.keys('Tab');
  await expect(page.getByRole('button', { name: 'Start the walk' })).toBeDisabled();
  await type('x');
  await app.keys('Backspace');
  await expect(options.nth(1)).toBeEnabled();
  await app.keys('Tab');
  await expect(track).toHaveValue('');
});

test('the keyboard stays in a view when its control is moved or goes', async ({ app }) => {
  const { page } = app;
  const path = `${scratch()}/line.trackside`;
  trackside('import', SAMPLE, '-o', path);
  for (const [id, note] of [
    ['sig_ald_p1', 'Bent'],
    ['sig_ald_p2', 'Dirty'],
  ])
    trackside('record', path, id, 'defect', '--severity', 'major', '--note', note);
  await app.openFile(path);
  await app.go('Defects');
  const items = page.getByRole('main').getByRole('listitem');
  const note = await items.first().locator('.words').textContent();
  const severity = items.filter({ hasText: note }).getByLabel('Severity');
  await severity.focus();
  await severity.selectOption('Minor');
  await expect(items.last()).toContainText(note);
  await expect(severity).toBeFocused();

  await app.keys('Tab', 'Enter');
  await page.keyboard.type('Straightened');
  await app.keys('Control+Enter');
  await expect(items).toHaveCount(1);
  await expect(page.locator('#list')).toBeFocused();

  await app.keys('Alt+9');
  await expect(page.getByRole('combobox', { name: 'Track' })).toBeFocused();
  await page.keyboard.type('west');
  await app.keys('Enter');
  await page.getByRole('button', { name: 'Start the walk' }).click();
  await page.getByRole('button', { name: 'Change…' }).press('Enter');
  await expect(page.getByRole('heading', { name: 'Change the walk' })).toBeVisible();
  await app.keys('Tab');
  await expect(page.getByRole('combobox', { name: 'Track' })).toBeFocused();
});
