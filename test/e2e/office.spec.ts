import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readXlsx, writeXlsx } from 'hucre/xlsx';
import { scratch, scratchFile } from '../support/files.ts';
import { line3 } from '../support/lines.ts';
import { officeSchemas, zipOf } from '../support/office-schemas.ts';
import { expect, test } from './harness.ts';

const LINE = line3('3.2');

async function openLine(app) {
  await app.openFile(scratchFile('line.xml', LINE));
  await app.page.getByRole('button', { name: 'Continue' }).click();
}

async function bringIn(app, sheets) {
  const path = scratchFile('Balisenliste.xlsx', await writeXlsx({ sheets }));
  await app.choosing(path, () => app.menu('Bring in', 'workbook'));
}

test('an office’s list with foreign headings is mapped once, and its new groups get their balises', async ({ app }) => {
  const { page, dialog } = app;
  const list = (...rows) => [
    {
      name: 'Stand Mai',
      rows: [
        ['Datenpunkte Strecke 4711'],
        [],
        ['Bezeichnung', 'Gleis', 'Lage', 'DP-Nr.', 'Anzahl', 'Bearbeiter'],
        ...rows,
      ],
      merges: [{ startRow: 0, startCol: 0, endRow: 0, endCol: 5 }],
    },
  ];
  await openLine(app);
  await bringIn(
    app,
    list(
      ['DP Nord', 'Track 1', 1.1, 101, 2, 'AB'],
      ['DP Süd', 'Track 2', 2.25, 103, 3, 'AB'],
      ['Summe', null, null, null, 5],
    ),
  );
  await expect(dialog.getByRole('button', { name: 'Show the changes' })).toBeDisabled();
  await dialog.getByLabel('The rows are').selectOption('Balise groups');
  const fields = {
    Bezeichnung: 'Name',
    Gleis: 'Track',
    Lage: 'Mileage',
    'DP-Nr.': 'NID_BG',
    Anzahl: 'Number of balises',
  };
  for (const [column, label] of Object.entries(fields))
    await dialog.getByLabel(`${column} is read as`).selectOption({ label });
  await expect(dialog.getByLabel('Unit of Lage')).toHaveValue('km');
  await expect(dialog.getByLabel('Match by')).toHaveValue('nid');
  await dialog.getByRole('button', { name: 'Show the changes' }).click();

  await expect(dialog).toContainText('No balise group has the NID_BG "103"');
  await expect(dialog).toContainText('Row 6: The row is a total');
  await dialog.getByLabel('1 row matches no asset').selectOption('Add as new assets');
  await dialog.getByLabel('Spacing').fill('4');
  await expect(dialog.getByRole('table', { name: 'New assets' })).toContainText('km 2.250, with 3 balises, 4 m apart');
  await dialog.getByRole('button', { name: 'Apply 1 cell and add 1 row' }).click();
  await expect(page.getByRole('row', { name: /DP Süd\/2.*2\.258/ })).toBeVisible();

  await app.restart();
  await app.page
    .getByRole('button', { name: /line\.xml/ })
    .first()
    .click();
  await bringIn(app, list(['DP Mitte', 'Track 1', 1.1, 101, 2, 'CD']));
  await expect(app.dialog.getByRole('row', { name: /DP Nord.*Name.*DP Mitte/ })).toBeVisible();
  await app.keys('Escape');
  await app.page.getByRole('button', { name: 'Undo' }).click();
  await expect(app.page.getByText('No changes', { exact: true })).toBeVisible();
  expect(await app.exportRailml()).toBe(LINE);
});

test('the workbook is the first choice, and comes back with the edits of all its sheets', async ({ app }) => {
  await openLine(app);
  await app.keys('Control+Shift+e');
  const { sheets } = await readXlsx(await app.saving(() => app.dialog.getByRole('button', { name: 'Export' }).click()));
  for (const name of ['Balises', 'Signals']) sheets.find((sheet) => sheet.name === name).rows[1][0] = `New ${name}`;
  await bringIn(
    app,
    sheets.map(({ name, rows, hidden }) => ({ name, rows, hidden })),
  );
  await app.dialog.getByRole('button', { name: 'Apply 2 cells' }).click();
  await expect(app.page.getByRole('gridcell', { name: 'New Balises' })).toBeVisible();
});

test('the CSV dialect starts from the system’s locale, until the user chooses', async ({ app }) => {
  const semicolon = () => app.dialog.getByRole('radio', { name: /semicolon/ });
  await openLine(app);
  await app.menu('Export', 'as CSV');
  await expect(semicolon()).not.toBeChecked();
  await app.saving(() => app.dialog.getByRole('button', { name: 'Export' }).click());

  app.locale = 'de-DE';
  await (
    await app.restart()
  )
    .getByRole('button', { name: /line\.xml/ })
    .first()
    .click();
  await app.menu('Export', 'as CSV');
  await expect(semicolon()).toBeChecked();
  await app.dialog.getByRole('radio', { name: /comma between/ }).check();
  await app.saving(() => app.dialog.getByRole('button', { name: 'Export' }).click());
  await expect(app.dialog).toHaveCount(0);
  await app.menu('Export', 'as CSV');
  await expect(semicolon()).not.toBeChecked();
});

test('the office’s schema follows the edits, and the export says its verdict', async ({ app }, { project }) => {
  const { page, dialog } = app;
  const folder = scratch();
  for (const [name, text] of Object.entries(officeSchemas()))
    writeFileSync(join(folder, name.replace(/.*\//, '')), text);
  const [path, button] =
    project.name === 'electron' ? [folder, 'Choose a folder'] : [zipOf(officeSchemas()), 'Choose a zip'];
  await openLine(app);
  await app.menu('Bring in', 'schema');
  await app.choosing(path, () => dialog.getByRole('button', { name: button }).click());
  await expect(dialog.getByRole('status')).toContainText('The file is valid against');
  await app.keys('Escape');

  await app.select('B1');
  await app.type('Name', 'Much too long a name');
  await expect(page.getByRole('button', { name: 'Schema: 1 new error' })).toBeVisible();
  await expect(app.details).toContainText('must be at most 12 characters long');
  await app.exportRailml({ despiteErrors: true });
  await expect(page.getByText(/is not valid against .*1 error, made since the import/)).toBeVisible();
  await app.type('Name', 'Short');
  await app.exportRailml();
  await expect(page.getByText(/Exported .* The file is valid/)).toBeVisible();
});
