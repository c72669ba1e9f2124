import { scratchFile } from '../support/files.ts';
import { station } from '../support/station.ts';
import { expect, test } from './harness.ts';

async function open(app, xml, view, name) {
  await app.openFile(scratchFile('line.xml', xml));
  await app.page.getByRole('button', { name: 'Continue' }).click();
  await app.go(view);
  await app.select(name);
}

const section = (app, name) => app.details.getByRole('region', { name, exact: true });
const rowsOf = (locator) => locator.locator('[data-field]').evaluateAll((rows) => rows.map((row) => row.dataset.field));

test('what is not stated is one key away, and no row moves while it is filled in or cleared', async ({ app }) => {
  await open(app, station('3.2'), 'Signals', 'S2');
  const half = section(app, 'Interlocking');
  expect(await rowsOf(half)).toEqual(['signalIL.function', 'signalIL.releaseDelay']);

  await app.field('Release delay').focus();
  await app.page.keyboard.press('Tab');
  await expect(half.getByRole('button', { name: /^Not stated: Approach speed/ })).toBeFocused();
  await app.page.keyboard.press('Enter');
  await app.page.keyboard.press('Tab');
  await expect(app.field('Approach speed')).toBeFocused();
  const unfolded = await rowsOf(half);
  await app.type('Sight distance', '250');
  await app.type('Release delay', '');
  await expect(half.getByText('Was 60 s')).toBeVisible();
  expect(await rowsOf(half)).toEqual(unfolded);

  await half.getByRole('button', { name: 'Hide what is not stated' }).click();
  await app.type('Sight distance', '');
  await expect(half.getByText('Was not stated')).toBeHidden();
  await expect(app.field('Sight distance')).toBeFocused();
  expect(await rowsOf(half)).toEqual(['signalIL.function', 'signalIL.releaseDelay', 'signalIL.sightDistance']);
  await expect(app.details.getByText('From the aspect relations of the signal plan')).toBeVisible();
});

test('a missing half takes one line, and its first field can be asked for', async ({ app }) => {
  await open(app, station('3.2'), 'Signals', 'S3');
  await expect(section(app, 'Interlocking')).toHaveText(/^Interlocking\s*No interlocking half\s*$/);
  await app.menu('Actions', 'Add its interlocking half');
  await expect(app.field('Function')).toBeFocused();
  await app.field('Function').selectOption('entry');
  await expect(app.field('Interlocking id')).toHaveValue(/^il_/);
});

test('a switch says once why it stays, and its further values lead on', async ({ app }) => {
  await open(app, station('2.4'), 'Switches', 'X2');
  await expect(section(app, 'Location').getByText(/only the office can move/)).toHaveCount(1);
  await section(app, 'More in the file').getByRole('button', { name: 'x2_b_far of track Track 6' }).click();
  await expect(app.details.getByRole('heading', { name: 'Track 6', exact: true })).toBeVisible();
});
