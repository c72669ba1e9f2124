import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from '@playwright/test';
import { systemBrowser } from '../../build/tools.js';
import { CLI } from '../support/files.ts';

/** How soon the plan is there, and the browser's tasks of over 50 ms while the table scrolls and the plan is used. */
export async function timeScreens(folder, path) {
  const server = spawn(process.execPath, [CLI, 'serve', path], { env: { ...process.env, TRACKSIDE_DATA: folder } });
  const browser = await chromium.launch({ executablePath: systemBrowser(), args: ['--disable-background-networking'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(String((await once(server.stdout, 'data'))[0]).trim());
    // It counts from when the page knows of the open file. The table's first requests come in between.
    const sinceOpened = () =>
      document.querySelector('.mark') &&
      performance.now() -
        performance.getEntriesByType('resource').find(({ name }) => name.endsWith('/status')).responseEnd;
    const firstSheet = await (await page.waitForFunction(sinceOpened)).jsonValue();
    await page.evaluate(() =>
      new PerformanceObserver((list) =>
        window.tasks?.push(...list.getEntries().map(({ duration }) => duration)),
      ).observe({ type: 'longtask' }),
    );
    const during = async (work) => {
      await page.waitForTimeout(500);
      await page.evaluate(() => (window.tasks = []));
      await work();
      await page.waitForTimeout(500);
      return page.evaluate(() => window.tasks);
    };

    await page.getByRole('grid').hover();
    const scrolling = await during(async () => {
      for (let turn = 0; turn < 200; turn++) await page.mouse.wheel(0, turn % 20 === 19 ? 200_000 : 240);
    });
    const panning = await during(async () => {
      await page.getByRole('button', { name: 'Fill the window' }).click();
      await page.getByRole('button', { name: 'Fit' }).click();
      for (let zoom = 0; zoom < 12; zoom++) {
        await page.mouse.move(1100, 200);
        await page.mouse.down();
        for (const x of [300, 1100]) await page.mouse.move(x, 200, { steps: 20 });
        await page.mouse.up();
        await page.getByRole('button', { name: 'Zoom in' }).click();
      }
    });
    const changingSheets = await during(async () => {
      for (const index of [1, 2, 3]) {
        await page.getByLabel('Sheet').selectOption({ index });
        await page.waitForTimeout(1000);
      }
    });
    return { firstSheet, scrolling, panning, changingSheets };
  } finally {
    await browser.close();
    server.kill();
    await once(server, 'exit');
  }
}
