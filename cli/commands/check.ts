import type { Command } from 'commander';
import { withWorkspace } from '../../service/commands.ts';
import { Validation } from '../../service/schema/validation.ts';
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
import { schemaOption, schemasFor, type SchemaOption } from '../schema.ts';

const MOST_NAMED = 6;

/** A cause that several share is one row, which names the first of them. */
function rowFor(entry: ProblemEntry, sharing: Problem[] = []): string[] {
  const { severity, id, label, message, cause, nodes } = entry;
  const rule = entry.rule === 'schema' && entry.isNew ? 'schema (new)' : entry.rule;
  const names = [...new Set(sharing.map((each) => each.id ?? each.label))];
  if (names.length <= 1) return [severity, id ?? label, rule, message];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more, which --json lists` : '';
  return [severity, `(${nodes})`, rule, `${cause} It affects ${names.slice(0, MOST_NAMED).join(', ')}${more}.`];
}

/** Only the schema's findings know whether they are new without a second check of the whole file. */
function jsonOf({ id, kind, rule, severity, message, isNew }: Problem): object {
  return { id, kind, rule, severity, message, ...(rule === 'schema' && { isNew }) };
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('list the open problems; the exit status is 1 if any is an error')
    .argument('<workspace>')
    .option('--json', 'an array of {id, kind, rule, severity, message}, with one for each asset that a problem affects')
    .addOption(schemaOption())
    .action(async (path: string, { json, schema }: JsonOption & SchemaOption) => {
      const schemas = schema && (await schemasFor(schema));
      const { problems, findings, rows, verdict } = await withWorkspace(
        path,
        async (workspace) => {
          const verdict = schemas ? await new Validation(workspace, schemas, schema !== true).run() : undefined;
          workspace.finishChecks(false);
          return workspace.read((model) => {
            const entries = problemEntries(model, { accepted: false });
            return {
              verdict,
              problems: entries,
              findings: json ? problemsOf(model, { accepted: false }) : [],
              rows: json ? [] : entries.map((entry) => rowFor(entry, problemsSharing(model, entry))),
            };
          });
        },
        'try',
      );
      if (json) printJsonArray(findings.map(jsonOf));
      else printTable(rows);
      const [errors = 0, warnings = 0, notes = 0] = SEVERITIES.map(
        (severity) => problems.filter((problem) => problem.severity === severity).length,
      );
      tell(`${counted(errors, 'error')}, ${counted(warnings, 'warning')}, ${counted(notes, 'note')}.`);
      if (verdict) tell(verdict.text);
      if (errors > 0 || verdict?.state === 'unknown') process.exitCode = 1;
    });
}
