import { expect, test } from './harness.ts';

test('create a group, break a rule, and fix it from the Problems view', async ({ app }) => {
  const { page } = app;
  await app.openSample();
  await app.menu('Add', 'Balise group with its balises');
  await app.dialog.getByLabel('Track').pressSequentially('open');
  await page.getByRole('option', { name: /Open line/ }).click();
  await app.dialog.getByLabel('At', { exact: true }).fill('11.500');
  await expect(app.dialog.getByLabel('NID_BG')).toHaveValue('1220');
  await app.dialog.getByLabel('Name').fill('BG 11');
  await app.dialog.getByLabel('Balises').fill('3');
  await page.keyboard.press('Enter');
  await expect(app.details.getByRole('listitem').filter({ hasText: 'BG 11/2' })).toContainText('km 11.506');

  await app.type('Number of balises', '2');
  await expect(app.details).toContainText('declares 2 balises, but the file lists 3');
  expect(await app.exportRailml({ despiteErrors: true })).toContain('groupID="1220"');

  await app.go('Problems');
  await page.getByLabel('Origin').selectOption('new');
  await page.getByRole('main').getByRole('button', { name: 'BG 11' }).click();
  await expect(app.field('Number of balises')).toBeFocused();
  await page.getByRole('main').getByRole('button', { name: 'Declare 3' }).click();
  await expect(page.getByText('No such problems')).toBeVisible();
  await expect(app.field('Number of balises')).toHaveValue('3');

  await page.getByLabel('Origin').selectOption('imported');
  await page.getByRole('listitem').filter({ hasText: 'Aldermoor 3' }).getByRole('button', { name: 'Accept' }).click();
  await page.keyboard.type('Includes the sand drag');
  await page.keyboard.press('Enter');
  await page.getByLabel('Severity').selectOption('Accepted');
  await expect(page.getByRole('main')).toContainText('Includes the sand drag');
});

test('add a signal, set a field on many rows, and remove with the references listed first', async ({ app }) => {
  const { page } = app;
  await app.openSample();
  await app.go('Signals');
  await app.select('ALD F');
  await app.menu('Add', 'Signal');
  await app.dialog.getByLabel('At', { exact: true }).fill('11,3');
  await app.dialog.getByLabel('Name').fill('New board');
  await page.keyboard.press('Enter');
  await expect(app.details).toContainText('Open line · km 11.300');

  await app.select('ALD P1');
  await page.keyboard.press('Shift+ArrowDown');
  await page.getByRole('button', { name: 'Set a field' }).click();
  await app.dialog.getByLabel('Field').selectOption('signalIL.releaseSpeed');
  await app.dialog.getByRole('textbox').fill('15');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Set Release speed of 2 assets')).toBeVisible();

  await app.select('ALD A');
  await page.keyboard.press('Delete');
  await expect(app.dialog.getByRole('listitem').filter({ hasText: 'BG 1201' })).toContainText('loses its reference');
  await app.dialog.getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByRole('gridcell', { name: 'ALD A', exact: true })).toHaveCount(0);
  const exported = await app.exportRailml();
  expect(exported).not.toMatch(/"(sig|il)_ald_a"/);
  expect(exported.match(/releaseSpeed="15"/g)).toHaveLength(2);
});
