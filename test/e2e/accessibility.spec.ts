import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './harness.ts';
import { tour } from './tour.ts';

for (const [theme, width, height] of [
  ['light', 1366, 768],
  ['dark', 911, 512],
]) {
  test(`axe finds nothing serious in the ${theme} theme at ${width} by ${height}`, async ({ app }, { outputDir }) => {
    test.slow();
    const { page } = app;
    await app.resize({ width, height });
    await page.emulateMedia({ colorScheme: theme });
    await tour(app, async (name) => {
      await page.screenshot({ path: `${outputDir}/${name}.png` });
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          name,
        )
        .toEqual([]);
    });
  });
}
