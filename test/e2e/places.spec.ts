import { caseFile, scratchFile } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';
import { expect, test } from './harness.ts';

async function open(app, xml) {
  await app.openFile(scratchFile('line.xml', xml));
  await app.page.getByRole('button', { name: 'Continue' }).click();
}

test('Move takes a distance, asks which way at a switch, and says where it ends', async ({ app }) => {
  const branch =
    '<netRelation id="nr13" positionOnA="1" positionOnB="1" navigability="Both"><elementA ref="ne1"/><elementB ref="ne3"/></netRelation>';
  await open(app, line3('3.2').replace('</netRelations>', `${branch}$&`));
  await app.go('Signals');
  await app.select('S1');
  await app.menu('Actions', /^Move/);
  await app.dialog.getByLabel('By (m)').fill('+900');
  await expect(app.dialog.getByText('Which way?')).toBeVisible();
  await expect(app.dialog.getByRole('button', { name: 'Move' })).toBeDisabled();
  await app.dialog.getByLabel(/Track 3/).check();
  await expect(app.dialog.getByRole('status')).toContainText('km 2.020 on Track 3');
  await app.dialog.getByRole('button', { name: 'Move' }).click();
  await expect(app.field('Mileage')).toHaveValue('2.020');
  expect(await app.exportRailml()).toContain(
    'netElementRef="ne3" applicationDirection="reverse" intrinsicCoord="0.95"',
  );
});

test('a taped distance and a group’s mileage offer to bring the balises along', async ({ app }) => {
  await open(app, line3('3.2'));
  await app.select('B2');
  await app.type('Distance to previous balise', '4.2');
  await app.details.getByRole('button', { name: 'Move it to 4.2 m from B1' }).first().click();
  await expect(app.field('Mileage')).toHaveValue('1.1042');
  await app.go('Balise groups');
  await app.select('BG 101');
  await app.type('Mileage', '1+200');
  await app.details.getByRole('button', { name: 'Bring its balises along' }).first().click();
  await app.go('Balises');
  await expect(app.page.getByRole('row', { name: /B2 .*1\.204\b/ })).toBeVisible();
});

test('a line in miles is shown and typed in yards, or in chains', async ({ app }) => {
  const inMiles = (_, metres) => `measure="${Number((metres / 1609.344).toFixed(9))}"`;
  await open(
    app,
    line3('3.2')
      .replace('"metres"', '"miles"')
      .replace(/measure="(\d+)"/g, inMiles),
  );
  await app.go('Signals');
  await app.select('S3');
  await app.type('Mileage', '1m 60ch');
  await expect(app.page.getByRole('gridcell', { name: '1 mi 1320 yd' })).toBeVisible();
  await app.page.keyboard.press('Control+,');
  await app.dialog.getByLabel(/miles/i).selectOption('chains');
  await app.dialog.getByRole('button', { name: 'Apply' }).click();
  await expect(app.page.getByRole('gridcell', { name: '1 mi 60 ch' })).toBeVisible();
  expect(await app.exportRailml()).toContain('measure="1.75"');
});

test('a dismantled group is tagged in its table', async ({ app }) => {
  await open(app, caseFile('states33'));
  await app.go('Balise groups');
  await expect(app.page.getByRole('row', { name: /gOld/ })).toContainText(/dismantled/i);
  await expect(app.page.getByRole('row', { name: /gNew/ })).not.toContainText(/operational/i);
});

test('one missing station is one problem, which opens to its signals', async ({ app }) => {
  await open(app, line2().replace(/ switchable=/g, ' ocpStationRef="gone"$&'));
  await app.go('Problems');
  const main = app.page.getByRole('main');
  await main.getByText('The station "gone" is missing from the file.').filter({ visible: true }).click();
  await main.getByRole('button', { name: /S2/ }).click();
  await expect(app.details.getByRole('heading', { name: 'S2', exact: true })).toBeVisible();
});
