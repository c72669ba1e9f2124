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
      args: ['--disable-background-networking', '--disable-component-update'],
    },
  },
  projects: [
    // The layout of tables and details is the same in both hosts.
    { name: 'electron', testIgnore: /(browser|accessibility|installed|tables|details)\.spec/ },
    { name: 'chromium', testIgnore: /(desktop|packaged)\.spec/ },
  ],
});
