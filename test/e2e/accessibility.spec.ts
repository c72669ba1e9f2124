import AxeBuilder from '@axe-core/playwright';
import { scratchFile } from '../support/files.ts';
import { expect, test } from './harness.ts';

for (const theme of ['light', 'dark']) {
  test(`axe finds nothing serious in the ${theme} theme`, async ({ app }, { outputDir }) => {
    const { page } = app;
    const look = async (name, ready) => {
      await ready.first().waitFor();
      await page.screenshot({ path: `${outputDir}/${name}.png` });
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          name,
        )
        .toEqual([]);
    };
    const lookAtDialog = async (name, ready = app.dialog) => {
      await look(name, ready);
      await page.keyboard.press('Escape');
    };
    await page.emulateMedia({ colorScheme: theme });
    await look('start', page.getByText('Files that you open'));
    await app.openSample();
    await app.select('B2');
    await app.type('Distance to previous balise', '4');
    await app.type('Position in group', '9');
    await look('balises', app.details.getByRole('alert'));
    await app.field('Position in group').press('Escape');
    await app.details.getByRole('tab', { name: 'XML' }).click();
    await page.getByRole('button', { name: 'Filter' }).click();
    await lookAtDialog('filter', page.getByText('Or show only'));
    await app.menu('Add', 'with its balises');
    await lookAtDialog('new-group');
    await app.menu('Actions', 'site record');
    await app.dialog.getByLabel('Measured km').fill('9.936');
    await app.dialog.getByLabel('Note').fill('Moved for the new sleepers');
    await look('record', app.dialog);
    await app.dialog.getByRole('button', { name: 'Save record' }).click();
    await app.go('Walk a track');
    await page.getByRole('button', { name: 'Choose a track' }).click();
    await page.getByRole('option', { name: /West approach/ }).click();
    await page.getByRole('listbox').getByRole('option', { name: /B2/ }).click();
    await look('walk', page.getByRole('button', { name: 'Adopt' }));
    for (const [view, text] of [
      ['Signals', 'ALD A'],
      ['Problems', 'BRK P2'],
      ['Changes', 'Revert'],
      ['Site records', 'sleepers'],
    ]) {
      await app.go(view);
      await look(view, page.getByRole('main').getByText(text).filter({ visible: true }));
    }
    await app.choosing(scratchFile('edited.csv', 'id,name,type,x\nbal_1201_0,New,broken,\n'), () =>
      app.menu('Bring in', 'CSV'),
    );
    await lookAtDialog('csv', app.dialog.getByRole('table'));
    await page.keyboard.press('Control+,');
    await lookAtDialog('settings');
  });
}
