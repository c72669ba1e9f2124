import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFile } from '../support/files.ts';
import { line3 } from '../support/lines.ts';
import { readerLog, tlg, toHex, userBits } from '../support/telegrams.ts';
import { expect, test } from './harness.ts';

const FOLDER = join(ROOT, 'sample', 'telegrams');

function drop(app, files) {
  return app.page.evaluate(
    (all) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of all) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.activeElement.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
  );
}

test('a group’s files are dropped, and the wrong one is found, drawn and followed', async ({ app }) => {
  const { page, dialog, details } = app;
  await app.openSample();
  const names = readdirSync(FOLDER).filter((name) => /^B1[12]/.test(name));
  const damaged = tlg(userBits());
  damaged[7] ^= 4;
  await drop(app, {
    ...Object.fromEntries(names.map((name) => [name, readFileSync(join(FOLDER, name))])),
    'damaged.tlg': damaged,
    'stranger.tlg': tlg(userBits({ NID_BG: 77 })),
    'half.tlg': tlg(userBits({ NID_BG: 1201 })),
  });
  await expect(dialog.getByRole('status')).toHaveText(
    '5 sorted to a balise, 1 to look at, 1 without a balise, 1 refused.',
  );
  await expect(dialog).toContainText('damaged.tlg is refused. The check bits do not fit');
  await expect(dialog).toContainText('Not yet checked in these groups: B2 in BG 1201.');
  await expect(dialog.getByRole('listitem', { name: 'stranger.tlg' })).toContainText('No group in the railML is BG 77');
  const first = dialog.getByRole('listitem').first();
  await expect(first).toContainText('B11 read-back.log');
  await expect(first.getByRole('combobox')).toHaveValue('B11 in BG 1206');
  await expect(first).toContainText('at 449 m from BG 1206. In the design it is at 458 m');
  await dialog.getByRole('button', { name: 'Keep 5 telegrams' }).click();

  await page.getByLabel('Groups', { exact: true }).selectOption('With differences');
  await expect(page.locator('#list > ul > li')).toHaveCount(1);
  await page.getByRole('main').getByRole('button', { name: 'B11', exact: true }).click();
  await expect(details.getByText('Links to BG 1208, 449 m ahead, passed reverse, no reaction, ±1 m')).toBeVisible();
  await expect(details.getByText('D_LINK', { exact: true })).toHaveCount(0);
  await details.getByText('Raw variables').first().click();
  await expect(details.getByText('D_LINK', { exact: true })).toHaveCount(2);
  await expect(page.locator('.canvas .links')).toContainText('BG 1208, 449 m: differs');

  await details.getByRole('article').filter({ hasText: 'Differs' }).getByRole('button', { name: 'Strike out' }).click();
  await expect(page.getByText('No differences')).toBeVisible();
  await expect(page.locator('.canvas .links')).not.toContainText('differs');
  await page.keyboard.press('Control+z');
  await app.go('Problems');
  await expect(page.getByText('Linking that is not as designed')).toBeVisible();
});

test('a balise with its neighbour’s telegram is told by the engineer’s word, or by its file’s name', async ({
  app,
}) => {
  const { dialog, details } = app;
  await app.openFile(scratchFile('line.xml', line3('3.2')));
  await app.page.getByRole('button', { name: 'Continue' }).click();
  await app.select('B2');
  await details.getByRole('tab', { name: 'Telegram' }).click();
  await details.getByRole('button', { name: 'Read-back…' }).click();
  await dialog.getByRole('textbox').fill(toHex(userBits({ NID_BG: 102, N_PIG: 1 })));
  await expect(dialog).toContainText('This is the telegram of B10 in BG 102.');
  await expect(dialog).toContainText('Unshaped text has no check bits');
  await dialog.getByRole('button', { name: 'Keep 1 telegram' }).click();
  await expect(details.getByRole('article')).toContainText(/Read-back\s+Differs/);

  await app.go('Signals');
  await drop(app, {
    '<b>x.log': readerLog(userBits({ NID_BG: 555 })),
    'B10.log': readerLog(userBits({ NID_BG: 102 })),
  });
  const named = dialog.getByRole('listitem', { name: 'B10.log' });
  await expect(named).toContainText('Its file is named after B10, but its header is that of B9.');
  await named.getByRole('button', { name: 'It is from B10' }).click();
  await expect(named).toContainText('N_PIG is 0, and the design has position 1. This is the telegram of B9.');
  const stranger = dialog.getByRole('listitem', { name: '<b>x.log' });
  await stranger.getByRole('combobox').pressSequentially('B9');
  await app.keys('Enter');
  await expect(stranger).toContainText('NID_BG is 555, and the design has 102.');
  await expect(dialog.getByRole('button', { name: 'Keep 2 telegrams' })).toBeEnabled();
});
