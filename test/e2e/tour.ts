import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PHOTO, SAMPLE, scratch, scratchFile, trackside } from '../support/files.ts';
import { officeSchemas, zipOf } from '../support/office-schemas.ts';
import { expect } from './harness.ts';

/** Goes through every screen and dialog on the sample line, and awaits `look(name)` at each. */
export async function tour(app, look) {
  const { page } = app;
  const button = (name, within = page) => within.getByRole('button', { name }).first();
  const at = async (name, ready) => {
    await ready.first().waitFor();
    // A message lies over the screen for a few seconds.
    while (await button('Dismiss').isVisible()) await button('Dismiss').dispatchEvent('click');
    await look(name);
  };
  const atDialog = async (name, ready = app.dialog) => {
    await at(name, ready);
    await page.keyboard.press('Escape');
    await expect(ready).toHaveCount(0);
  };
  const atMenu = async (name) => {
    await page.getByRole('button', { name, exact: true }).click();
    await atDialog(`menu-${name}`, page.getByRole('menu'));
  };
  const tab = (name) => app.details.getByRole('tab', { name }).click();
  const b2 = page.getByRole('option', { name: /B2\b/ });
  const main = page.getByRole('main');

  await at('start', page.getByText('Files that you open'));
  await button('Try the sample line').click();
  await atDialog('summary', button('Continue'));
  await at('table', page.getByRole('gridcell', { name: 'B1', exact: true }));
  if (!(await page.getByRole('navigation').isVisible())) {
    await button('Views').click();
    await atDialog('drawer', page.getByRole('navigation'));
  }
  for (const name of ['Add', 'Bring in', 'Export']) await atMenu(name);
  await button('Filter').click();
  await atDialog('filter', page.getByText('Or show only'));
  await button('Columns').click();
  await atDialog('columns', page.getByRole('dialog', { name: 'Columns' }));

  await app.select('B2');
  await app.type('Distance to previous balise', '4');
  await app.type('Position in group', '9');
  await at('details', app.details.getByRole('alert'));
  await app.unfold();
  await at('details-unfolded', app.details.getByText('Hide what is not stated'));
  for (const name of ['History', 'XML']) {
    await tab(name);
    await at(name, app.details.getByRole('tabpanel', { name }));
  }
  await atMenu('Actions');
  for (const name of ['Move', 'Insert a balise', 'Remove']) {
    await app.menu('Actions', new RegExp(`^\\s*${name}`));
    await atDialog(name);
  }
  await app.menu('Actions', 'site record');
  await app.dialog.getByRole('radio', { name: 'Defect' }).check();
  await app.dialog.getByLabel('Measured km').fill('9.936');
  await app.dialog.getByLabel('Note').fill('Housing cracked by the tamper');
  await app.dialog.getByLabel('Serial number').fill('SN-0042');
  await button('Camera').click();
  await expect(button('Take photo')).toBeEnabled();
  await atDialog('camera', button('Take photo'));
  await app.dialog.locator('[type=file]').setInputFiles(PHOTO);
  await at('record', app.dialog.getByRole('img', { name: 'Photo 1' }));
  await button('Save record').click();
  await at('site-tab', button('Adopt'));
  await button('Photo 1 of B2').click();
  await atDialog('photo', app.dialog.getByRole('img'));
  await button('Replace…').click();
  await app.dialog.getByLabel('New serial number').fill('SN-0043');
  await atDialog('replace', app.dialog.getByText('Is it mended?'));
  await button('2 unfinished').click();
  await atDialog('unfinished');
  await page.keyboard.press('Control+e');
  await atDialog('export-warning');
  await page.keyboard.press('Control+p');
  await atDialog('report');

  const planButton = page.getByRole('button', { name: 'Plan', exact: true });
  const wasFolded = (await planButton.getAttribute('aria-expanded')) === 'false';
  if (wasFolded) await planButton.click();
  await at('plan', page.locator('.canvas .mark'));
  await button('Legend').click();
  await page.getByText('Diamond crossing').waitFor();
  await page.keyboard.press('Escape');
  await button('Fill the window').click();
  await at('plan-filling', button('Back to the table'));
  await button('Back to the table').click();
  if (wasFolded) await planButton.click();
  for (const name of ['with its balises', 'Signal']) {
    await app.menu('Add', name);
    await atDialog(`add-${name}`);
  }
  await page.getByRole('grid').press('Control+a');
  await at('many-rows', button('Set a field'));
  await button('Set a field').click();
  await atDialog('set-many');
  await page.keyboard.press('Control+Shift+e');
  await atDialog('export-workbook');
  await app.menu('Export', 'CSV');
  await atDialog('csv');

  await page.getByRole('searchbox', { name: 'Search' }).fill('km 9.94');
  await at('near', b2);
  await b2.click();
  await at('near-details', app.details.getByRole('heading', { name: 'B2' }));
  await page.getByRole('searchbox', { name: 'Search' }).fill('');

  await app.go('Walk');
  await page.getByRole('combobox', { name: 'Track' }).click();
  await at('track-picker', page.getByRole('option', { name: /West approach/ }));
  await page.getByRole('option', { name: /West approach/ }).click();
  await at('walk-form', page.getByText('The way at each facing switch'));
  await button('Start the walk').click();
  await b2.click();
  await at('walk', page.getByText('open defect', { exact: true }));
  await page.getByRole('button', { name: 'Details', exact: true }).click();
  await at('walk-details-toggled', page.getByText('open defect', { exact: true }));

  for (const [view, text] of [
    ['Signals', 'ALD A'],
    ['Problems', 'BRK P2'],
    ['Changes', 'Revert'],
    ['Site records', 'tamper'],
    ['Defects', 'tamper'],
  ]) {
    await app.go(view);
    const shown = main.getByText(text).filter({ visible: true });
    await at(view, shown);
    await (view === 'Signals' ? app.select(text) : main.locator('#list button.link').first().click());
    await at(`${view}-details`, app.details.getByRole('tab'));
  }
  await button('Close…', main).click();
  await atDialog('close-defect');

  await app.go('Telegrams');
  await at('telegrams-none', page.getByText('No telegrams yet'));
  await button('Check telegrams').click();
  await at('telegrams-paste', button('Try the sample’s'));
  await button('Try the sample’s').click();
  await at('telegrams-sorted', app.dialog.getByText('Differs'));
  await button('Keep 5 telegrams').click();
  await main.getByRole('button', { name: 'B11', exact: true }).click();
  await app.details.getByText('Raw variables').first().click();
  await at('telegram-tab', app.details.getByText('Q_LINKREACTION'));

  await app.choosing(scratchFile('edited.csv', 'id,name,type\nbal_1201_0,New,broken\n'), () =>
    app.menu('Bring in', 'CSV'),
  );
  await atDialog('apply-csv', app.dialog.getByRole('table'));
  await app.choosing(scratchFile('Liste.csv', 'Gleis;Lage;NID_BG;Anzahl\nWest approach;10,02;77;2\n'), () =>
    app.menu('Bring in', 'CSV'),
  );
  await app.dialog.getByLabel('The rows are').selectOption('Balise groups');
  for (const [column, field] of Object.entries({ Gleis: 'Track', Lage: 'Mileage', Anzahl: 'Number of balises' }))
    await app.dialog.getByLabel(`${column} is read as`).selectOption({ label: field });
  await at('map-columns', app.dialog.getByLabel('Unit of Lage'));
  await button('Show the changes').click();
  await app.dialog.getByLabel('no asset').selectOption('add');
  await atDialog('add-rows', app.dialog.getByRole('table'));
  await app.menu('Bring in', 'schema');
  await app.choosing(zipOf(officeSchemas()), () => button('Choose a zip').click());
  await atDialog('schema', button('Show in Problems'));
  const theirs = join(scratch(), 'second crew.trackside');
  trackside('import', SAMPLE, '-o', theirs);
  trackside('set', theirs, 'bal_1201_1', 'distanceToPredecessorBaliseWithinGroup=5', 'name=Theirs');
  await app.choosing(theirs, () => app.menu('Bring in', 'Merge'));
  await at('merge', button('Decide 1 conflict'));
  await button('Decide 1 conflict').click();
  await atDialog('merge-question', app.dialog.getByRole('radiogroup'));
  await app.choosing(scratchFile('cut.xml', readFileSync(SAMPLE).subarray(0, 900)), () =>
    app.menu('Bring in', 'Update'),
  );
  await atDialog('failure', app.dialog.getByText('cannot be brought in'));
  await app.menu('Bring in', 'backup');
  await atDialog('backups');
  for (const [name, key] of Object.entries({ settings: 'Control+,', help: 'F1' })) {
    await page.keyboard.press(key);
    await atDialog(name);
  }
  await app.go('All files');
  await at('recent', page.getByText('Last edited by'));
}
