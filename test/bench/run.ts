// Prints the figures of docs/performance.md. With the argument `networks`, `plans`, `shapes` or `telegrams`, only that part.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { withWorkspace } from '../../service/commands.ts';
import { timeCommands } from './commands.ts';
import { benchPlans } from './plans.ts';
import { timeRequests } from './requests.ts';
import { timeScreens } from './screens.ts';
import { printShapes, timeShapes } from './shapes.ts';
import { row, startLimits } from './table.ts';
import { benchTelegrams } from './telegrams.ts';
import { timeWindow } from './window.ts';

async function benchNetworks(folders) {
  console.error('Timing the region, then the country. This takes some minutes.');
  const [region, country] = [timeCommands(folders[0], 20_000), timeCommands(folders[1], 200_000)];
  const workspace = join(folders[1], 'work.trackside');
  const opening = await timeWindow(folders[1]);
  await withWorkspace(workspace, (open) => open.finishChecks());
  const [requests, screens] = [await timeRequests(folders[1], workspace), await timeScreens(folders[1], workspace)];

  console.log(
    `\n| Process | Region, ${(region.bytes / 1e6).toFixed(1)} MB | Country, ${(country.bytes / 1e6).toFixed(0)} MB | Peak memory, country |\n|-|-|-|-|`,
  );
  const NAMES = {
    xmllint: '`xmllint --noout`',
    parser: 'fast-xml-parser',
    import: '`import`',
    export: '`export`, 1,000 edits',
    check: '`check`',
    update: '`update`',
    renumbered: '`update`, all ids new',
    csv: '`export --csv balises`',
    sheet: '`export --xlsx balises`',
    sheetBack: '`apply` of that sheet, unedited',
    workbook: '`export --xlsx`, with all checks',
    xmllintSchema: '`xmllint --schema`',
    validated: '`export --schema`, 1,000 edits',
  };
  for (const [name, label] of Object.entries(NAMES).filter(([each]) => each in country))
    console.log(
      `| ${label} | ${region[name].seconds.toFixed(2)} s | ${country[name].seconds.toFixed(2)} s | ${country[name].megabytes.toFixed(0)} MB |`,
    );

  startLimits('Work, on the country');
  const ratio = (work, ours, theirs, limit) =>
    row(work, country[ours].seconds / country[theirs].seconds, limit, '×', 2);
  ratio('Import, against xmllint', 'import', 'xmllint', 1.5);
  ratio('Import, against fast-xml-parser', 'import', 'parser', 1);
  ratio('Export, against xmllint', 'export', 'xmllint', 0.5);
  ratio('All checks, against xmllint', 'check', 'xmllint', 2);
  ratio('Update, against import', 'update', 'import', 2.5);
  ratio('Update with all ids new, against import', 'renumbered', 'import', 4);
  row('Peak memory of that update', country.renumbered.megabytes, 600, 'MB');
  ratio('The balises as a workbook, against their CSV', 'sheet', 'csv', 3);
  row('Peak memory of that workbook', country.sheet.megabytes, 500, 'MB');
  row(
    'Peak memory of import, export or check',
    Math.max(...['import', 'export', 'check'].map((name) => country[name].megabytes)),
    400,
    'MB',
  );
  row(
    'Region to country, the worst command',
    Math.max(
      ...['import', 'export', 'check', 'update', 'renumbered'].map(
        (name) => country[name].seconds / region[name].seconds,
      ),
    ),
    12,
    '×',
    1,
  );
  for (const [form, { window, command }] of Object.entries(opening))
    row(`Opening it ${form} in the window (${window.toFixed(1)} s), against import`, window / command, 1.5, '×', 2);
  row('Reopen, to the first rows', requests.reopen, 300, 'ms');
  for (const [name, work] of Object.entries({
    pages: 'A page at any depth',
    sorts: 'A sort',
    filters: 'A filter',
    searches: 'A search',
  }))
    row(`${work}, 95th percentile`, requests[name], 100, 'ms');
  row('An edit, durable and rechecked, 95th percentile', requests.edits, 50, 'ms');
  row('What is near a km, on every line, 95th percentile', requests.nearby, 200, 'ms');
  row(`“In order” on a walk of ${requests.stops} assets, 95th percentile`, requests.walked, 100, 'ms');
  row('A search sorted by serial number, 95th percentile', requests.serials, 200, 'ms');
  row('The report of that walk and 1,100 edits', requests.report / 1000, 10, 's', 1);
  row('Scrolling the table: over 50 ms', screens.scrolling.length, 0, 'tasks');
  row('The plan’s first sheet, once the file is open', screens.firstSheet, 1000, 'ms');
  row('Laying out other sheets: over 50 ms', screens.changingSheets.length, 0, 'tasks');
  row('Panning and zooming the plan: over 50 ms', screens.panning.length, 0, 'tasks');
}

function benchShapes([, , folder]) {
  console.error('Timing the odd shapes. This takes two minutes.');
  printShapes(timeShapes(folder));
}

const PARTS = { networks: benchNetworks, plans: benchPlans, shapes: benchShapes, telegrams: benchTelegrams };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((name) => Object.hasOwn(PARTS, name)))
  throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);

const folders = [0, 1, 2].map(() => mkdtempSync(join(tmpdir(), 'trackside-bench-')));
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, Node ${process.versions.node}`,
  );
  for (const name of chosen) await PARTS[name](folders);
} finally {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
