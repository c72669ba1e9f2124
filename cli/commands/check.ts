import type { Command } from 'commander';
import { withWorkspace } from '../../service/commands.ts';
import {
  problemEntries,
  problemsOf,
  problemsSharing,
  type Problem,
  type ProblemEntry,
} from '../../service/views/problems.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { SEVERITIES } from '../../railml/checks/finding.ts';
import type { JsonOption } from '../arguments.ts';
import { printJsonArray, printTable, tell } from '../output.ts';

const MOST_NAMED = 6;

/** A cause that several share is one row, which names the first of them. */
function rowFor(entry: ProblemEntry, sharing: Problem[] = []): string[] {
  const { severity, id, label, rule, message, cause, nodes } = entry;
  const names = [...new Set(sharing.map((each) => each.id ?? each.label))];
  if (names.length <= 1) return [severity, id ?? label, rule, message];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more, which --json lists` : '';
  return [severity, `(${nodes})`, rule, `${cause} It affects ${names.slice(0, MOST_NAMED).join(', ')}${more}.`];
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('list the open problems; the exit status is 1 if any is an error')
    .argument('<workspace>')
    .option('--json', 'an array of {id, kind, rule, severity, message}, with one for each asset that a problem affects')
    .action(async (path: string, { json }: JsonOption) => {
      const { problems, findings, rows } = await withWorkspace(
        path,
        (workspace) => {
          workspace.finishChecks(false);
          return workspace.read((model) => {
            const entries = problemEntries(model, { accepted: false });
            return {
              problems: entries,
              findings: json ? problemsOf(model, { accepted: false }) : [],
              rows: json ? [] : entries.map((entry) => rowFor(entry, problemsSharing(model, entry))),
            };
          });
        },
        'try',
      );
      if (json)
        printJsonArray(
          findings.map(({ id, kind, rule, severity, message }) => ({ id, kind, rule, severity, message })),
        );
      else printTable(rows);
      const [errors = 0, warnings = 0, notes = 0] = SEVERITIES.map(
        (severity) => problems.filter((problem) => problem.severity === severity).length,
      );
      tell(`${counted(errors, 'error')}, ${counted(warnings, 'warning')}, ${counted(notes, 'note')}.`);
      if (errors > 0) process.exitCode = 1;
    });
}
