import type { Command } from 'commander';
import { withWorkspace } from '../../electron/service/commands.ts';
import { problemsOf } from '../../electron/service/views/problems.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { SEVERITIES } from '../../railml/checks/finding.ts';
import type { JsonOption } from '../arguments.ts';
import { printJsonArray, printTable, tell } from '../output.ts';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('list the open problems; the exit status is 1 if any is an error')
    .argument('<workspace>')
    .option('--json', 'an array of {id, kind, rule, severity, message}')
    .action(async (path: string, { json }: JsonOption) => {
      const problems = await withWorkspace(path, (workspace) => {
        workspace.finishChecks(false);
        return workspace.read((model) => problemsOf(model, { accepted: false }));
      });
      if (json)
        printJsonArray(
          problems.map(({ id, kind, rule, severity, message }) => ({ id, kind, rule, severity, message })),
        );
      else printTable(problems.map(({ severity, id, label, rule, message }) => [severity, id ?? label, rule, message]));
      const [errors = 0, warnings = 0, notes = 0] = SEVERITIES.map(
        (severity) => problems.filter((problem) => problem.severity === severity).length,
      );
      tell(`${counted(errors, 'error')}, ${counted(warnings, 'warning')}, ${counted(notes, 'note')}.`);
      if (errors > 0) process.exitCode = 1;
    });
}
