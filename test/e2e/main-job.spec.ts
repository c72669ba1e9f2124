import { readFileSync } from 'node:fs';
import { SAMPLE, scratchFile } from '../support/files.ts';
import { line3 } from '../support/lines.ts';
import { expect, test } from './harness.ts';

const DISTANCE = 'Distance to previous balise';

test('open, search, edit, restart, export both ways and undo', async ({ app }) => {
  const original = readFileSync(SAMPLE, 'utf8');
  await app.openFile(SAMPLE);
  await expect(app.dialog).toContainText('railML 3.2');
  await expect(app.dialog).toContainText('Balises43');
  await app.page.keyboard.press('Enter');

  await app.page.keyboard.press('Control+f');
  await app.page.keyboard.type('1201');
  await expect(app.page.getByRole('row')).toHaveCount(3);
  await app.page.keyboard.press('Enter');
  await expect(app.details.getByRole('heading', { name: 'B1', exact: true })).toBeVisible();
  await app.page.keyboard.press('ArrowDown');
  await app.page.keyboard.press('Enter');
  await expect(app.field('Name')).toBeFocused();
  await expect(app.field('Name')).toHaveValue('B2');
  await app.type(DISTANCE, '3,5');
  await expect(app.details).toContainText('Was 3 m');

  const page = await app.restart();
  await page.getByRole('button', { name: /sample-line.xml.*1 change not yet exported/ }).click();
  await app.select('B2');
  await expect(app.field(DISTANCE)).toHaveValue('3.5');
  expect(await app.exportRailml()).toBe(original.replace('WithinGroup="3"', 'WithinGroup="3.5"'));
  await expect(page.getByText('All changes exported')).toBeVisible();

  await page.getByRole('searchbox').fill('9935');
  await app.menu('Export', 'as CSV');
  await page.getByRole('radio', { name: /semicolon/ }).check();
  const csv = await app.saving(() => app.dialog.getByRole('button', { name: 'Export' }).click());
  const [heading, row, ...rest] = String(csv)
    .split('\r\n')
    .map((line) => line.split(';'));
  expect(rest).toEqual([['']]);
  expect(row[0]).toBe('bal_1201_1');
  expect(Object.fromEntries(heading.map((key, at) => [key, row[at]]))).toMatchObject({
    name: 'B2',
    track: 'trk_west',
    mileage: '9935',
    distanceToPredecessorBaliseWithinGroup: '3,5',
    belongsToBaliseGroup: 'bg_1201',
  });
  // Each column on screen, with the id in place of the marks.
  await expect(page.getByRole('columnheader')).toHaveCount(heading.length);

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(app.field(DISTANCE)).toHaveValue('3');
  expect(await app.exportRailml()).toBe(original);
});

test('a wrong value stays beside its reason, and fields that belong together wait for each other', async ({ app }) => {
  await app.openFile(scratchFile('line.xml', line3('3.2').replace(/<isEurobaliseGroup [^>]*>/, '')));
  await app.page.getByRole('button', { name: 'Continue' }).click();
  await app.select('B2');
  await app.type('Position in group', '9');
  await expect(app.details.getByRole('alert')).toContainText('from 0 to 7');
  await app.type('Mileage', '1+104,5');
  await expect(app.field('Position on the element')).toHaveValue('104.5');
  await app.select('B1');
  await app.select('B2');
  await expect(app.field('Position in group')).toHaveValue('9');
  await app.field('Position in group').press('Escape');
  await expect(app.field('Position in group')).toHaveValue('1');

  await app.details.getByRole('button', { name: 'Go to BG 101' }).click();
  await app.field('Eurobalise group').check();
  await app.type('NID_C', '5');
  await expect(app.details.getByRole('alert')).toContainText('also needs NID_BG');
  await app.type('NID_BG', '77');
  await expect(app.details.getByRole('alert')).toHaveCount(0);
  await app.details.getByRole('button', { name: 'Add to Connected with' }).click();
  await app.page.keyboard.type('s3');
  await app.page.getByRole('option', { name: /S3/ }).click();
  await app.field('Connection of Connected with 1').selectOption('logical');
  await expect(app.details.getByRole('alert')).toHaveCount(0);

  await app.go('Changes');
  await app.page.getByRole('button', { name: 'Revert Mileage of B2' }).click();
  await expect(app.page.getByRole('row')).toHaveCount(5);
  const exported = await app.exportRailml();
  expect(exported).toContain('<isEurobaliseGroup countryID="5" groupID="77"/>');
  expect(exported).toContain('<connectedWithInfrastructureElement ref="s3" type="logical"/>');
});

test('sort, filter, choose columns and scroll to the end', async ({ app }) => {
  const { page } = app;
  const names = () => page.locator('[role=row] .name').evaluateAll((cells) => cells.map((cell) => cell.textContent));
  await app.openSample();
  await page.getByRole('button', { name: 'Name', exact: true }).click();
  await expect.poll(async () => (await names()).slice(0, 4)).toEqual(['ATP 1', 'B1', 'B2', 'B3']);
  expect((await names()).length).toBeLessThan(43);
  await page.getByRole('grid').press('End');
  await expect(app.details.getByRole('heading', { name: 'Standard fixed balise' })).toBeVisible();

  await page.getByRole('button', { name: 'Filter' }).click();
  await page.getByLabel('From', { exact: true }).fill('14,9');
  await page.getByLabel('To', { exact: true }).fill('15');
  await page.keyboard.press('Enter');
  await expect.poll(names).toEqual(['B30', 'B31', 'B32', 'B33']);
  await page.getByRole('button', { name: 'Columns' }).click();
  await page.getByRole('checkbox', { name: 'Designators' }).check();
  await expect(page.getByRole('grid')).toContainText('BAL-30430');
});

test('a dropped file opens, its text stays text, and a broken one says where', async ({ app }) => {
  const drop = (name, text) =>
    app.page.evaluate(
      ([fileName, content]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], fileName));
        window.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
      },
      [name, text],
    );
  await drop('cut.xml', line3('3.3').slice(0, 900));
  await expect(app.dialog).toContainText(/cut.xml: The file is cut short \(line \d+, column \d+\)/);
  await drop('whole.xml', line3('3.3').replace('"B1"', '"&lt;img src=x>"'));
  await app.page.getByRole('button', { name: 'Continue' }).click();
  await app.select('<img src=x>');
  await app.page.getByRole('tab', { name: 'XML' }).click();
  await expect(app.details).toContainText('<balise id="b1"');
});

test('a long import shows progress and can be cancelled', async ({ app }) => {
  const many = Array.from({ length: 400_000 }, (_, index) => `<balise id="x${index}"/>`).join('\n');
  await app.openFile(scratchFile('large.xml', line3('3.2').replace('<balises>', `$&${many}`)));
  await expect(app.page.getByRole('progressbar')).toBeVisible();
  await app.page.getByRole('button', { name: 'Cancel' }).click();
  await expect(app.page.getByText('Cancelled')).toBeVisible();
  await expect(app.page.getByText('Files that you open appear here')).toBeVisible();
});
