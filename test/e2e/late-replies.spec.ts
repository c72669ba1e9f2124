// On a large file the service's replies come late, and in any order. The keyboard must not depend on it.
import { expect, test } from './harness.ts';

/** Holds back the page's requests of this name until the returned function is called. */
async function holdBack({ page }, name) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(`**/${name}`, (route) => released.then(() => route.continue()));
  return release;
}

async function beginDefectOnWalk(app) {
  await app.openSample();
  await app.select('B2');
  await app.menu('Actions', 'Walk from here');
  await app.page.getByRole('button', { name: 'Start the walk' }).click();
  await app.page.getByRole('button', { name: 'Defect…' }).click();
  const kept = app.page.waitForResponse('**/keepRecord');
  await app.dialog.getByLabel('Note').fill('Loose');
  await kept;
}

test('a walk takes its keys after a dialog that was there before it', async ({ app }) => {
  await beginDefectOnWalk(app);
  await app.restart();
  const release = await holdBack(app, 'walkAlong');
  await app.page.getByRole('button', { name: /^Sample line/ }).click();
  await expect(app.dialog).toContainText('“Loose”');
  release();
  await expect(app.page.getByText(/^0 of \d+ done/)).toBeVisible();
  await app.keys('Escape', 'ArrowDown', 'Space');
  await expect(app.page.getByText(/^1 of \d+ done/)).toBeVisible();
});

test('a record’s dialog is gone as soon as the record is shown', async ({ app }) => {
  await beginDefectOnWalk(app);
  await holdBack(app, 'unfinished');
  await app.keys('Control+Enter');
  await expect(app.page.getByText(/^1 of \d+ done/)).toBeVisible();
  await app.keys('Space');
  await expect(app.page.getByText(/^2 of \d+ done/)).toBeVisible();
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
});
