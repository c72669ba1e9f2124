import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { importFile } from '../../service/commands.ts';
import { corpus, hasCorpus } from '../support/files.ts';
import { percentile, RUNS } from './processes.ts';
import { row, startLimits } from './table.ts';

const STATIONS = {
  'arna-': 'Arna',
  asker: 'Asker',
  eidsvoll: 'Eidsvoll',
  weert: 'Weert',
  advanced: 'Cranz, by railOscope',
  railaid: 'Cranz, by RaIL-AiD',
};
const NETWORKS = { sydney: 'Sydney, 378 net elements', ecm1: 'ECM1, 1,210 net elements' };

/** Each run is a new process, so that it pays for loading the solver, and for code that has not run before. */
async function timePlan(folder, part) {
  const workspace = join(folder, `${part}.trackside`);
  await importFile(corpus().find(({ name }) => name.includes(part)).path, workspace);
  const command = [...process.execArgv, join(import.meta.dirname, 'first-plan.ts'), workspace];
  const times = Array.from({ length: RUNS }, () =>
    Number(execFileSync(process.execPath, command, { encoding: 'utf8' })),
  );
  return percentile(times, 0.5);
}

export async function benchPlans([folder]) {
  if (!hasCorpus) return console.error('The plans are timed on real files. TRACKSIDE_SHARED names no folder of them.');
  startLimits('Laying out a real station');
  for (const [part, name] of Object.entries(STATIONS)) row(name, await timePlan(folder, part), 300, 'ms');
  console.log('\n| Laying out a real network | Measured |\n|-|-|');
  for (const [part, name] of Object.entries(NETWORKS))
    console.log(`| ${name} | ${(await timePlan(folder, part)).toFixed(0)} ms |`);
}
