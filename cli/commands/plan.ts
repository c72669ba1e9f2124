import { Option, type Command } from 'commander';
import { userName, withWorkspace } from '../../service/commands.ts';
import { exportPlan } from '../../service/plan/export/write.ts';
import { planJson } from '../../service/plan/json.ts';
import type { JsonOption } from '../arguments.ts';
import { printJson } from '../output.ts';

interface PlanOptions extends JsonOption {
  output?: string;
  sheet?: string;
}

export function addPlanCommand(program: Command): void {
  program
    .command('plan')
    .description('draw the track plan')
    .argument('<workspace>')
    .option('-o, --output <file>', 'the file to write: FILE.svg, or FILE.html for pages to print')
    .option('--sheet <name>', 'only this sheet, which may be the file’s own schematic; a part of its name will do')
    .addOption(new Option('--json', 'the lines and symbols of each sheet').conflicts('output'))
    .action(async (path: string, { output, sheet, json }: PlanOptions, command: Command) => {
      if (json) return printJson(await withWorkspace(path, (workspace) => planJson(workspace, sheet), 'read'));
      const as = (['svg', 'html', 'pdf'] as const).find((ending) => output?.toLowerCase().endsWith(`.${ending}`));
      if (!output || !as) command.error('error: give -o FILE.svg, -o FILE.html or --json');
      await withWorkspace(path, (workspace) => exportPlan(workspace, { as, sheet }, output, userName()), 'read');
    });
}
