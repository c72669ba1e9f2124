import { corpus, hasCorpus, scratchFile } from '../support/files.ts';
import { line2 } from '../support/lines.ts';
import { station3 } from '../support/station.ts';
import { expect, test } from './harness.ts';

async function start(app, path) {
  await app.openFile(path);
  await app.dialog.getByRole('button', { name: 'Continue' }).click();
}

const headings = (page) => page.getByRole('columnheader').getByRole('button');
const edges = (page) =>
  headings(page).evaluateAll((all) => all.map((each) => [each.textContent.trim(), each.getBoundingClientRect().right]));
const clipped = (page) =>
  page
    .getByRole('grid')
    .locator('.clip')
    .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent));
const title = (page) => page.getByRole('heading', { level: 1 });

test('columns stay put under edits, take in a new value, and give way to the user’s choice', async ({ app }) => {
  const { page } = app;
  await start(app, scratchFile('line.xml', line2()));
  await app.go('Signals');
  const fitted = ['Name', 'Track', 'km', 'Direction', 'Function', 'Type', 'Switchable', /group/i];
  await expect(headings(page)).toHaveText(fitted);
  const before = await edges(page);

  await app.select('S1');
  await app.field('Function').selectOption({ index: 0 });
  await expect(page.getByRole('grid')).not.toContainText('exit');
  await app.type('Sight distance', '250');
  await expect(page.getByRole('gridcell', { name: '250 m' })).toBeAttached();
  expect((await edges(page)).slice(0, -1)).toEqual(before);

  await app.type('Name', 'The outer home signal by the mill');
  await expect(page.getByRole('grid')).toContainText('by the mill');
  await expect.poll(() => clipped(page)).toEqual([]);

  await page.getByRole('button', { name: 'Columns' }).click();
  await page.getByRole('group', { name: 'Identity, not in this file' }).getByLabel('Code').check();
  await page.getByRole('group', { name: 'Location', exact: true }).getByLabel('Track', { exact: true }).uncheck();
  await expect(headings(page).last()).toHaveText('Code');
  await expect(headings(page).nth(1)).toHaveText('km');
  await page.getByRole('button', { name: 'Fit the columns to the file' }).click();
  await expect(headings(page).nth(1)).toHaveText('Track');
  await expect(headings(page).filter({ hasText: 'Code' })).toHaveCount(0);
});

test('the sidebar has the file’s kinds, and keys lead to them', async ({ app }) => {
  const { page } = app;
  const entry = (name) => page.getByRole('navigation').getByRole('button', { name });
  await start(app, scratchFile('line.xml', line2()));
  await expect(entry('Buffer stops')).toBeVisible();
  await expect(entry(/Derailers|Aspects/)).toHaveCount(0);
  for (const [keys, view] of [
    ['Alt+3', 'Signals'],
    ['Alt+ArrowDown', 'Tracks'],
    ['Alt+ArrowDown', 'Buffer stops'],
    ['Alt+ArrowDown', 'Balises'],
    ['Alt+ArrowUp', 'Buffer stops'],
    ['Alt+6', 'Problems'],
    ['Alt+5', 'Tracks'],
  ]) {
    await page.keyboard.press(keys);
    await expect(title(page)).toHaveText(view);
  }

  await app.go('Signals');
  await app.select('S1');
  await app.menu('Add', 'Derailer');
  await app.dialog.getByLabel('Name').fill('D1');
  await app.dialog.getByRole('button', { name: 'Create' }).click();
  await expect(entry('Derailers')).toHaveText(/1/);
  await expect(page.getByRole('gridcell', { name: 'D1' })).toBeVisible();
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(entry('Derailers')).toHaveText(/0/);
  await app.go('Signals');
  await expect(entry('Derailers')).toHaveCount(0);
});

test('all kinds fit the sidebar of a small screen', async ({ app }, { outputDir }) => {
  const { page } = app;
  await page.setViewportSize({ width: 911, height: 512 });
  await app.openFile(scratchFile('A station with every kind of asset.xml', station3('3.3')));
  await expect(app.dialog.getByText('LEUs')).toBeInViewport();
  await page.screenshot({ path: `${outputDir}/summary.png` });
  await app.dialog.getByRole('button', { name: 'Continue' }).click();
  await app.select('B2');
  await page.getByRole('button', { name: 'Views' }).click();
  await expect(page.getByRole('navigation').getByRole('button', { name: 'LEUs' })).toBeVisible();
  await page.screenshot({ path: `${outputDir}/sidebar.png` });
  for (const button of await page.getByRole('navigation').getByRole('button').all())
    await expect(button).toBeInViewport({ ratio: 1 });
});

test('a real file’s signals are whole beside the details, and a search leads to a switch', async ({ app }) => {
  test.skip(!hasCorpus, 'The corpus is absent.');
  const { page } = app;
  await start(app, corpus().find(({ name }) => name.includes('railoscope-advanced')).path);
  await app.go('Signals');
  await app.select('B');
  expect(await clipped(page)).toEqual([]);
  for (const name of ['Name', 'Line', 'Station', 'Track', 'km', 'Function'])
    await expect(page.getByRole('columnheader', { name, exact: true })).toBeInViewport({ ratio: 0.99 });

  await page.getByRole('searchbox').fill('69W06');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Switches');
  await expect(app.details.getByRole('heading', { name: '69W06' })).toBeVisible();
});
