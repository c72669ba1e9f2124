import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from '@playwright/test';
import { systemBrowser } from '../../build/tools.js';
import { CLI } from '../support/files.ts';

/** The browser reports each task of over 50 ms. This gives those of scrolling the table and of panning the diagram. */
export async function longTasks(folder, path) {
  const server = spawn(process.execPath, [CLI, 'serve', path], { env: { ...process.env, TRACKSIDE_DATA: folder } });
  const browser = await chromium.launch({ executablePath: systemBrowser(), args: ['--disable-background-networking'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(String((await once(server.stdout, 'data'))[0]).trim());
    await page.locator('.mark').first().waitFor();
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
      for (let zoom = 0; zoom < 8; zoom++) {
        await page.mouse.move(1100, 200);
        await page.mouse.down();
        for (const x of [300, 1100]) await page.mouse.move(x, 200, { steps: 20 });
        await page.mouse.up();
        await page.getByRole('button', { name: 'Zoom in' }).click();
      }
    });
    return { scrolling, panning };
  } finally {
    await browser.close();
    server.kill();
    await once(server, 'exit');
  }
}
