import { corpus, hasCorpus } from '../support/files.ts';
import { expect, test } from './harness.ts';
import { layoutFaults } from './layout-faults.ts';
import { tour } from './tour.ts';

for (const [width, height, least] of [
  [911, 512, 0],
  [911, 512, 48],
  [1024, 768, 0],
  [768, 1024, 0],
  [512, 911, 48],
]) {
  const hands = least > 0 ? ', and each takes a glove' : '';
  test(`at ${width} by ${height} no control of any screen is cut off or overlaps${hands}`, async ({ app }, {
    outputDir,
  }) => {
    test.slow();
    await app.resize({ width, height });
    if (least > 0) await app.putOnGloves();
    await tour(app, async (name) => {
      await expect.soft.poll(() => layoutFaults(app.page, least), { message: name, timeout: 1500 }).toEqual([]);
      await app.page.screenshot({ path: `${outputDir}/${name}.png` });
    });
  });
}

test('the tables, details and plan of real files fit too', async ({ app }) => {
  test.skip(!hasCorpus, 'The corpus is absent.');
  test.slow();
  const { page } = app;
  await app.putOnGloves();
  for (const part of ['asker', 'railoscope-advanced', 'trafikverket', 'ecm1']) {
    await app.openFile(corpus().find(({ name }) => name.includes(part)).path);
    await app.dialog.getByRole('button', { name: 'Continue' }).click();
    await page.getByRole('gridcell').nth(1).click();
    await app.details.getByRole('tab', { name: 'Site' }).waitFor();
    for (const [width, height] of [
      [911, 512],
      [512, 911],
      [1024, 768],
      [1366, 768],
    ]) {
      await app.resize({ width, height });
      await expect.soft
        .poll(() => layoutFaults(page, 48), { message: `${part} at ${width}`, timeout: 3000 })
        .toEqual([]);
    }
  }
});

test('a walk and its record fit 1024 by 768 at 150 %', async ({ app }) => {
  const { page } = app;
  await app.resize({ width: 683, height: 512 });
  await app.putOnGloves();
  await app.openSample();
  await app.select('B2');
  await app.menu('Actions', 'Walk from here');
  for (const name of ['Start the walk', 'Defect…', 'Save record']) {
    await page.getByRole('button', { name }).waitFor();
    await expect.poll(() => layoutFaults(page, 48), { message: name }).toEqual([]);
    await page.getByRole('button', { name }).click();
  }
  await expect(page.getByText(/^1 of \d+ done/)).toBeVisible();
});

test('the check of the layout finds each kind of fault', async ({ app }) => {
  await app.openSample();
  const faultsWith = async (style) => {
    const button = app.page.getByRole('button', { name: 'Filter' });
    await button.evaluate((element, changes) => Object.assign(element.style, changes), style);
    const faults = await layoutFaults(app.page);
    await button.evaluate((element) => (element.style.cssText = ''));
    return faults.join();
  };
  expect(await faultsWith({})).toBe('');
  expect(await faultsWith({ width: '20px' })).toContain('"Filter" does not hold its text');
  expect(await faultsWith({ translate: '50px' })).toContain('"Filter" overlaps button "Columns"');
  expect(await faultsWith({ translate: '170px' })).toContain('"Filter" is cut off');
  expect((await layoutFaults(app.page, 48)).join()).toContain('"Undo" is only 32 by 32 px');
});
