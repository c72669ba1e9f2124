import { defineConfig } from '@playwright/test';
import { systemBrowser } from '../build/tools.js';

export default defineConfig({
  testDir: 'e2e',
  outputDir: '../test-results/e2e',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  workers: 1,
  forbidOnly: true,
  reporter: [['list'], ['json', { outputFile: '../test-results/e2e.json' }]],
  use: {
    launchOptions: {
      executablePath: systemBrowser(),
      args: ['--disable-background-networking', '--disable-component-update', '--use-fake-device-for-media-stream'],
    },
  },
  projects: [
    // The layout of tables and details is the same in both hosts, and only a browser can hold a reply back.
    {
      name: 'electron',
      testIgnore: /(browser|accessibility|installed|keyboard|late-replies|tables|tablets|details)\.spec/,
    },
    { name: 'chromium', testIgnore: /(day|desktop|packaged)\.spec/ },
  ],
});
