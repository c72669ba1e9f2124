import { execFileSync } from 'node:child_process';
import { scratchFile } from '../support/files.ts';
import { expect, test } from './harness.ts';

const planOf = ({ page }) => page.getByRole('region', { name: 'Track plan' });
const markOf = (app, label) => planOf(app).locator(`.mark[data-label="${label}"] > rect`);

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function expectInView(app, mark) {
  const isInView = async () => {
    const [{ x, y }, view] = [await middleOf(mark), await planOf(app).locator('.canvas').boundingBox()];
    return x > view.x && x < view.x + view.width && y > view.y && y < view.y + view.height;
  };
  await expect.poll(isInView).toBe(true);
}

/** As the browser sets them in the real font, which the plan only estimates. */
function overlappingNames(app) {
  return planOf(app)
    .locator('.labels text')
    .evaluateAll((labels) => {
      const boxes = labels.map((label) => ({ ...label.getBoundingClientRect().toJSON(), text: label.textContent }));
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
      return boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b))).map(({ text }) => text);
    });
}

test('the plan shares its selection, tells distances, goes to a km, and never overlaps its names', async ({ app }) => {
  const { page } = app;
  await app.openSample();
  const plan = planOf(app);
  await markOf(app, 'BG 1202').click();
  await expect(page.getByRole('row', { selected: true })).toContainText('BG 1202');
  expect(await overlappingNames(app)).toEqual([]);
  // The groups stand at km 9.932, 10.120 and, on both platform tracks, 10.288.
  await expect(plan.getByRole('group', { name: 'Distances' }).getByRole('button')).toHaveText([
    '← 188 m to BG 1201',
    '168 m to BG 1203 →',
    '168 m to BG 1204 →',
  ]);

  await plan.getByLabel('Go to km').fill('15,3');
  await page.keyboard.press('Enter');
  await expectInView(app, markOf(app, 'BRK P2'));
  expect(await overlappingNames(app)).toEqual([]);
  await app.go('Balises');
  await app.select('B2');
  await expectInView(app, markOf(app, 'B2'));

  await plan.getByRole('button', { name: 'not placed' }).click();
  await expect(page.getByRole('grid')).toContainText('Standard fixed balise');
  await plan.getByRole('button', { name: 'Plan', exact: true }).click();
  await expect(plan.getByRole('group')).toHaveCount(0);
});

test('a track is chosen by a click, and a signal is added and moved by pointing', async ({ app }) => {
  const { page } = app;
  await app.openSample();
  // A group's symbol lies on its track, at a km that the file states.
  const pointAt = async (label) => {
    await app.dialog.getByRole('button', { name: 'Point at the plan' }).click();
    await expect(page.getByRole('grid')).toBeHidden();
    await planOf(app).getByRole('button', { name: 'Fit' }).click();
    await markOf(app, label).click();
  };
  const [left, right] = [await middleOf(markOf(app, 'BG 1204')), await middleOf(markOf(app, 'BG 1207'))];
  await page.mouse.click(left.x + (right.x - left.x) / 4, left.y);
  await expect(app.details.getByRole('heading', { name: 'Aldermoor 2', exact: true })).toBeVisible();
  await expect(planOf(app).getByRole('status')).toHaveText(/Aldermoor 2, km 10\.[34]/);

  await app.menu('Add', 'Signal…');
  await app.dialog.getByLabel('Name', { exact: true }).fill('Pointed');
  await app.dialog.getByRole('button', { name: 'Point at the plan' }).click();
  await page.keyboard.press('Escape');
  await expect(app.dialog.getByLabel('Name', { exact: true })).toHaveValue('Pointed');
  await pointAt('BG 1202');
  await expect(app.dialog.getByLabel('At', { exact: true })).toHaveValue(/^10\.1[12]\d$/);
  await app.dialog.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('row', { selected: true })).toContainText(/Pointed.*West approach/);

  await app.menu('Actions', /^Move/);
  await pointAt('BG 1218');
  await app.dialog.getByRole('button', { name: 'Move', exact: true }).click();
  await expect(page.getByRole('row', { selected: true })).toContainText(/Pointed.*Brackenford 2/);
});

test('the plan is resized, fills the window, and follows fingers and its overview', async ({ app }) => {
  const { page } = app;
  await app.openSample();
  const height = async () => (await planOf(app).boundingBox()).height;
  const [before, grip] = [await height(), await middleOf(page.getByRole('separator', { name: 'Height of the plan' }))];
  await page.mouse.move(grip.x, grip.y);
  await page.mouse.down();
  await page.mouse.move(grip.x, grip.y + 100, { steps: 3 });
  await page.mouse.up();
  expect(await height()).toBeCloseTo(before + 100, -1);
  await page.reload();
  await expect.poll(height).toBeCloseTo(before + 100, -1);
  await page.getByRole('button', { name: 'Fill the window' }).click();
  await expect.poll(async () => (await planOf(app).boundingBox()).width).toBe(1366);

  const screen = await page.context().newCDPSession(page);
  const swipe = async (...moves) => {
    for (const [index, xs] of moves.entries()) {
      const touchPoints = xs.map((x, id) => ({ x, y: 200, id }));
      await screen.send('Input.dispatchTouchEvent', { type: index === 0 ? 'touchStart' : 'touchMove', touchPoints });
    }
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  const xOf = async (label) => (await middleOf(markOf(app, label))).x;
  const apart = async () => (await xOf('ALD 2')) - (await xOf('ALD 1'));
  const [start, width] = [await xOf('ALD 1'), await apart()];
  await swipe([700], [650], [600]);
  await expect.poll(() => xOf('ALD 1')).toBeCloseTo(start - 100, -1);
  await swipe([500, 700], [480, 720], [450, 750]);
  await expect.poll(apart).toBeCloseTo(width * 1.5, -1);

  const strip = await planOf(app).locator('.overview').boundingBox();
  await page.mouse.click(strip.x + strip.width - 20, strip.y + strip.height / 2);
  await expectInView(app, markOf(app, 'BRK 2').last());
  await page.getByRole('button', { name: 'Back to the table' }).click();
  await expect(page.getByRole('grid')).toBeVisible();
});

test('the sheet in view is exported as SVG and as pages', async ({ app }) => {
  await app.openSample();
  await planOf(app).getByLabel('Sheet').selectOption({ index: 1 });
  const svg = String(await app.saving(() => app.menu('Export', 'Track plan as SVG')));
  expect(svg).toContain('>BG 1220</text>');
  expect(svg).not.toContain('schematic');
  const pages = await app.saving(() => app.menu('Export', /Track plan as (PDF|pages)/));
  const text = app.electron ? execFileSync('pdftotext', [scratchFile('plan.pdf', pages), '-']) : pages;
  for (const part of ['Aldermoor', 'BG 1220', 'Legend', 'Not to scale', '1 of 1']) expect(String(text)).toContain(part);
});
