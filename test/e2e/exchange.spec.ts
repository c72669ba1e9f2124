import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLE, scratch, scratchFile, trackside } from '../support/files.ts';
import { expect, test } from './harness.ts';

async function rename(app, ...names) {
  for (const name of names) {
    await app.select(name);
    await app.type('Name', `My ${name}`);
    await expect(app.details).toContainText(`Was ${name}`);
  }
}

const names = (app) =>
  app.page.locator('[role=row] .name').evaluateAll((cells) => cells.slice(1, 4).map((cell) => cell.textContent));

test('merge a colleague’s work, decide a conflict each way, and take the merge back', async ({ app }) => {
  const theirs = join(scratch(), 'second crew.trackside');
  trackside('import', SAMPLE, '-o', theirs);
  for (const [id, name] of [
    ['bal_1201_0', 'Their B1'],
    ['bal_1201_1', 'Their B2'],
    ['bal_1202_0', 'Their B3'],
  ])
    trackside('set', theirs, id, `name=${name}`);
  await app.openSample();
  await rename(app, 'B1', 'B2');

  await app.choosing(theirs, () => app.menu('Bring in', 'Merge'));
  await expect(app.dialog.getByRole('row', { name: /Their B3/ })).toContainText('km 10.120');
  await app.dialog.getByRole('button', { name: 'Decide 2 conflicts' }).click();
  const conflict = (name) => app.dialog.getByRole('radiogroup', { name });
  await expect(conflict(/My B1 balise km 9.932/).getByRole('cell')).toContainText(['B1', 'My B1', 'Their B1']);
  await conflict(/My B1/).getByLabel('Keep mine').check();
  await expect(app.dialog.getByRole('button', { name: 'Merge', exact: true })).toBeDisabled();
  await conflict(/My B2/).getByLabel('Take theirs').check();
  await app.dialog.getByRole('button', { name: 'Merge', exact: true }).click();
  await expect.poll(() => names(app)).toEqual(['My B1', 'Their B2', 'Their B3']);

  await app.dialog.getByRole('button', { name: 'Take it back' }).click();
  await expect.poll(() => names(app)).toEqual(['My B1', 'My B2', 'B3']);
});

test('update from the office’s file, save a copy, and go back to the backup', async ({ app }) => {
  const newer = readFileSync(SAMPLE, 'utf8').replace('"B2"', '"Office B2"').replace('"B3"', '"Office B3"');
  await app.openSample();
  await rename(app, 'B1', 'B2');
  await app.choosing(scratchFile('revision 2.xml', newer), () => app.menu('Bring in', 'Update'));
  for (const name of ['Decide 1 conflict', 'Take all theirs', 'Update'])
    await app.dialog.getByRole('button', { name, exact: true }).click();
  await expect(app.dialog).toContainText('1 change of yours remaining');
  await app.page.keyboard.press('Escape');
  expect(await app.exportRailml()).toBe(newer.replace('"B1"', '"My B1"'));

  const copy = scratchFile('copy.trackside', await app.saving(() => app.menu('Export', 'Save a copy')));
  expect(JSON.parse(trackside('changes', copy, '--json').stdout)).toMatchObject([{ after: 'My B1' }]);

  await app.menu('Bring in', 'backup');
  await app.dialog.getByLabel('Before an update').check();
  await app.dialog.getByRole('button', { name: 'Go back' }).click();
  await expect.poll(() => names(app)).toEqual(['My B1', 'My B2', 'B3']);
});

test('an echo is listed, a return is asked about with its place and authors, and the history runs on', async ({
  app,
}) => {
  await app.openSample();
  await rename(app, 'B1', 'B2');
  const sent = await app.exportRailml();
  await app.type('Name', 'Second thoughts');
  await expect.poll(() => names(app)).toEqual(['My B1', 'Second thoughts', 'B3']);
  await app.choosing(scratchFile('revision 2.xml', sent), () => app.menu('Bring in', 'Update'));
  await expect(app.dialog).toContainText('For 1 asset the file is an echo');
  await expect(app.dialog.getByRole('row', { name: /Second thoughts/ }).getByRole('cell')).toContainText([
    'My B2',
    'Second thoughts',
  ]);
  await app.dialog.getByRole('button', { name: 'Update', exact: true }).click();
  await expect(app.dialog).toContainText('1 change of yours remaining');
  await app.page.keyboard.press('Escape');

  await app.choosing(scratchFile('revision 3.xml', sent.replace('"My B1"', '"B1"')), () =>
    app.menu('Bring in', 'Update'),
  );
  await app.dialog.getByRole('button', { name: 'Decide 1 conflict' }).click();
  const question = app.dialog.getByRole('radiogroup', { name: /km 9.932 on track West approach.*older master/ });
  await expect(question.getByRole('columnheader')).toContainText(['Base', /Mine \(.+\)/, 'Theirs (the office)']);
  await question.getByLabel('Keep mine').check();
  await app.dialog.getByRole('button', { name: 'Update', exact: true }).click();
  await expect(app.dialog).toContainText('2 changes of yours remaining');
  await app.page.keyboard.press('Escape');

  await app.select('My B1');
  await app.details.getByRole('tab', { name: 'History' }).click();
  await expect(app.details.getByRole('article').getByRole('heading')).toHaveText([
    'Decided in: Update from revision 3.xml',
    'Changed in revision 3.xml',
    'Taken over in revision 2.xml',
    'Set Name of B1',
  ]);
});

test('a damaged workspace offers its backup', async ({ app }) => {
  await app.openSample();
  await rename(app, 'B1');
  await app.stop();
  const folder = join(app.data, 'workspaces');
  truncateSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.trackside')),
    ),
    50_000,
  );
  await app.start();
  await app.page.getByRole('button', { name: 'Try the sample line' }).click();
  await app.dialog.getByRole('button', { name: 'Open the latest good backup' }).click();
  await expect.poll(() => names(app)).toEqual(['My B1', 'B2', 'B3']);
});
