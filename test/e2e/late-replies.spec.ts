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

test('closing a defect goes on with all that was typed, also before that is kept', async ({ app }) => {
  await beginDefectOnWalk(app);
  await app.keys('Control+Enter');
  await expect(app.dialog).toHaveCount(0);
  await app.go('Defects');
  const release = await holdBack(app, 'keepClosure');
  const close = app.page.getByRole('button', { name: 'Close…' });
  await close.click();
  await app.page.keyboard.type('Tightened');
  await app.keys('Escape');
  await close.click();
  release();
  await expect(app.dialog.getByRole('textbox')).toHaveValue('Tightened');
});

test('a refused value that was corrected does not come back', async ({ app }) => {
  await app.openSample();
  await app.select('B2');
  await app.type('Mileage', 'far');
  await expect(app.page.getByRole('button', { name: '1 unfinished' })).toBeVisible();
  const release = await holdBack(app, '{keepValues,unfinished}');
  await app.type('Mileage', '9.936');
  await expect(app.page.getByRole('gridcell', { name: '9.936' })).toBeVisible();
  await app.select('B1');
  await app.select('B2');
  release();
  await expect(app.field('Mileage')).toHaveValue('9.936');
  await expect(app.page.getByRole('button', { name: '1 unfinished' })).toHaveCount(0);
});

test('Enter picks what was typed, not what the list showed before', async ({ app }) => {
  await app.openSample();
  await app.go('Walk');
  const track = app.page.getByRole('combobox', { name: 'Track' });
  await track.click();
  await expect(app.page.getByRole('option', { name: /West approach/ })).toBeEnabled();
  const release = await holdBack(app, 'candidates');
  await track.fill('Aldermoor 2');
  await expect(app.page.getByRole('option', { name: /West approach/ })).toBeDisabled();
  await app.keys('Enter', 'Tab');
  release();
  await expect(app.page.getByText(/along Aldermoor 2/)).toBeVisible();
  await expect(track).toHaveValue('Aldermoor 2');
  await expect(app.page.getByLabel('From km')).toBeFocused();
});

test('the keyboard follows a shortcut into a view that is slow to load, unless it has gone elsewhere', async ({
  app,
}) => {
  const { page } = app;
  await app.openSample();
  await app.select('B2');
  await app.type('Name', 'B2a');
  for (const goesElsewhere of [false, true]) {
    await app.keys('Alt+1');
    await expect(page.getByRole('grid')).toBeFocused();
    const release = await holdBack(app, 'changes');
    await app.keys('Alt+7');
    await expect(page.getByText('Loading…')).toBeVisible();
    if (goesElsewhere) await app.keys('Control+f');
    else await page.waitForTimeout(300);
    release();
    await expect(page.locator('#list')).toContainText('B2a');
    await expect(goesElsewhere ? page.getByRole('searchbox') : page.locator('#list')).toBeFocused();
  }
});

test('a note that is typed before its dialog has come is no row of shortcuts', async ({ app }) => {
  await beginDefectOnWalk(app);
  await app.keys('Control+Enter');
  await expect(app.page.getByText(/^1 of \d+ done/)).toBeVisible();
  const release = await holdBack(app, 'detail');
  await app.page.keyboard.type('da mastt');
  await app.keys('Backspace');
  release();
  await expect(app.dialog.getByLabel('Note')).toHaveValue('a mast');
  await app.page.keyboard.type(' is bent');
  await expect(app.dialog.getByLabel('Note')).toHaveValue('a mast is bent');
  await expect(app.dialog.getByRole('radio', { name: 'Defect' })).toBeChecked();
  await app.keys('Control+Enter');
  await expect(app.dialog).toHaveCount(0);
  await expect(app.page.getByText(/^2 of \d+ done/)).toBeVisible();
});

test('a key that is pressed while a record is being saved leaves nothing unfinished', async ({ app }) => {
  await beginDefectOnWalk(app);
  const release = await holdBack(app, 'record');
  await app.keys('Control+Enter', 'Space');
  await expect(app.dialog.getByLabel('Note')).toHaveValue('Loose');
  release();
  await expect(app.page.getByText(/^1 of \d+ done/)).toBeVisible();
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
});

test('the field that is being typed in stays in view when an earlier edit lengthens the form', async ({ app }) => {
  await app.openSample();
  await app.select('B2');
  const release = await holdBack(app, 'detail');
  await app.type('Name', 'B2a');
  const field = app.field('Mileage');
  await field.focus();
  const { y, height } = await field.boundingBox();
  await app.resize({ width: 1366, height: Math.ceil(y + height) });
  await expect(field).toBeInViewport();
  release();
  await expect(app.details.getByRole('button', { name: 'Revert Name' })).toBeAttached();
  await expect(field).toBeInViewport({ ratio: 0.9 });
});
