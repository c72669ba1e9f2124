import { scratchFile } from '../support/files.ts';
import { station2 } from '../support/station.ts';
import { expect, test } from './harness.ts';

test('a switch is clicked on the plan and renamed, and a detector is added beside it', async ({ app }) => {
  const original = station2();
  await app.openFile(scratchFile('station.xml', original));
  await app.page.getByRole('button', { name: 'Continue' }).click();
  await app.page.locator('.mark[data-label="W1"]').click();
  await expect(app.details.getByRole('heading', { name: 'W1', exact: true })).toBeVisible();
  await app.type('Name', '69W06');
  await expect(app.page.getByRole('gridcell', { name: '69W06' })).toBeVisible();

  await app.page.getByRole('button', { name: 'Actions', exact: true }).click();
  for (const name of [/^Move/, /^Remove/]) await expect(app.page.getByRole('menuitem', { name })).toBeDisabled();
  await app.page.keyboard.press('Escape');

  await app.menu('Add', 'Detector…');
  await app.dialog.getByLabel('At', { exact: true }).fill('1.650');
  await app.dialog.getByRole('combobox').last().selectOption('trackCircuitBorder');
  await app.dialog.getByRole('button', { name: 'Create' }).click();
  await expect(app.details.getByRole('heading', { name: /^tde_/ })).toBeVisible();
  await expect(app.field('Mileage')).toHaveValue('1.650');
  const added = /\s*<trackCircuitBorder id="tde_[^"]+" pos="650" absPos="1650"\/>/;
  const exported = await app.exportRailml();
  expect(exported).toMatch(added);
  expect(exported.replace(added, '')).toBe(original.replace('"W1"', '"69W06"'));
});

test('a click on a switch means the switch, although a signal stands right beside it', async ({ app }) => {
  const beside = '<signal id="near" name="Near" pos="590" dir="up"/></signals>';
  await app.openFile(scratchFile('station.xml', station2().replace('</signals>', beside)));
  await app.page.getByRole('button', { name: 'Continue' }).click();
  const { x, y, width, height } = await app.page.locator('.mark[data-label="W1"] rect').boundingBox();
  await app.page.mouse.click(x + width / 2, y + height / 2 + 1);
  await expect(app.details.getByRole('heading', { name: 'W1', exact: true })).toBeVisible();
});
