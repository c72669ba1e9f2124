import { Option, type Command } from 'commander';
import { counted } from '../../railml/catalogue/display.ts';
import { KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { UNSTATED_JOB, type Job } from '../../railml/site/job.ts';
import { importFile, problemsAfter, userName, wholeTable, withWorkspace } from '../../service/commands.ts';
import { Preferences } from '../../service/files/preferences.ts';
import { exportTo, isRemembered, type ExportRequest } from '../../service/import-export/export.ts';
import { LISTS, type ListName } from '../../service/report/lists.ts';
import { Validation } from '../../service/schema/validation.ts';
import { listUnfinished } from '../../service/site/unfinished.ts';
import { mileage, type JsonOption } from '../arguments.ts';
import { printJson, printTable, tell, withProgress } from '../output.ts';
import { schemaOption, schemasFor, type SchemaOption } from '../schema.ts';

interface ExportOptions extends Partial<Job>, SchemaOption {
  output: string;
  csv?: Kind | ListName;
  xlsx?: Kind | true;
  report?: boolean;
  semicolon?: boolean;
  allColumns?: boolean;
}

function requestFor({
  output,
  csv,
  xlsx,
  report,
  semicolon = false,
  allColumns,
  ...job
}: ExportOptions): ExportRequest {
  if (report) return { format: /\.pdf$/i.test(output) ? 'pdf' : 'html', job };
  if (xlsx) return { format: 'xlsx', query: xlsx === true ? undefined : wholeTable(xlsx) };
  if (!csv) return { format: 'railml' };
  const list = LISTS.find((name) => name === csv);
  if (list) return { format: 'list', list, semicolon };
  return { format: 'csv', query: wholeTable(csv as Kind), columns: allColumns ? null : 'released', semicolon };
}

export function addTransferCommands(program: Command): void {
  program
    .command('import')
    .description('read a railML file into a new workspace')
    .argument('<file>')
    .requiredOption('-o, --output <workspace>', 'the workspace to create; never overwritten')
    .option('--json', 'the version, counts, warnings and kept elements as an object')
    .action(async (file: string, { output, json }: { output: string } & JsonOption) => {
      const summary = await withProgress((watch) => importFile(file, output, watch));
      for (const warning of summary.warnings) tell(`Warning: ${warning}`);
      if (json) return printJson(summary);
      printTable([['railML', summary.version], ...KINDS.map((kind) => [kind, String(summary.counts[kind])])]);
      const kept = Object.entries(summary.kept).map(([tag, count]) => `${count} ${tag}`);
      if (KINDS.every((kind) => summary.counts[kind] === 0)) {
        tell(`The file has no balises, signals or tracks. It holds: ${summary.parts.join(', ') || 'nothing'}.`);
      }
      if (kept.length > 0) tell(`Kept, but not shown: ${kept.join(', ')}.`);
    });

  program
    .command('export')
    .description('write the railML file with the edits, an Excel workbook, a table as CSV, or the hand-over report')
    .argument('<workspace>')
    .requiredOption('-o, --output <file>', 'the file to write')
    .addOption(new Option('--csv <kind>', 'write this table or list as CSV').choices([...KINDS, ...LISTS]))
    .addOption(
      new Option('--xlsx [kind]', 'write every table, or this one, as a workbook').choices(KINDS).conflicts('csv'),
    )
    .addOption(new Option('--report', 'write the hand-over report as HTML').conflicts(['csv', 'xlsx']))
    .addOption(schemaOption().conflicts(['csv', 'xlsx', 'report']))
    .option('--reference <text>', 'for the report: the job’s reference')
    .option('--line <text>', 'for the report: the line')
    .option('--from <mileage>', 'for the report: where the job’s stretch starts', mileage)
    .option('--to <mileage>', 'for the report: where it ends', mileage)
    .option('--crew <text>', 'for the report: who did the work')
    .option('--dates <text>', 'for the report: when')
    .option('--all-columns', 'write every field of the table, and not only its default columns')
    .option('--semicolon', 'separate with semicolons and write decimal commas')
    .action(async (path: string, options: ExportOptions, command: Command) => {
      const { output, csv, semicolon, allColumns } = options;
      if (!csv && /\.csv$/i.test(output)) command.error('error: a CSV needs --csv and the table to write');
      if (!options.xlsx && /\.xlsx$/i.test(output)) command.error('error: a workbook needs --xlsx');
      if (semicolon && !csv) command.error('error: --semicolon goes with --csv');
      const ofJob = Object.keys(UNSTATED_JOB).find((key) => key in options);
      if (ofJob && !options.report) command.error(`error: --${ofJob} goes with --report`);
      const request = requestFor(options);
      if (allColumns && request.format !== 'csv')
        command.error('error: --all-columns goes with --csv and a kind of asset');
      const chosen = request.format === 'railml' ? new Preferences().schemas() : undefined;
      const schemas = options.schema ? await schemasFor(options.schema) : chosen;
      const { notices, errors, unfinished, verdict } = await withWorkspace(
        path,
        async (workspace) => ({
          ...(await exportTo(workspace, request, output, userName())),
          errors: request.format === 'railml' ? problemsAfter(workspace) : [],
          unfinished: workspace.read(listUnfinished),
          verdict: schemas && (await new Validation(workspace, schemas, typeof options.schema === 'string').run()),
        }),
        isRemembered(request) ? 'work' : 'try',
      );
      tell(`Wrote ${output}.`);
      if (verdict) tell(verdict.text);
      for (const notice of notices) tell(`Note: ${notice}`);
      for (const { label, text } of unfinished) tell(`Unfinished, and not exported: ${label}. ${text}`);
      if (errors.length > 0)
        tell(`Warning: it has ${counted(errors.length, 'error')} that the imported file did not have.`);
      for (const { id, label, message } of errors.slice(0, 10)) tell(`  ${id ?? label}: ${message}`);
      if (/\.railmlx?$/i.test(output))
        tell('Note: railML.org reserves this ending for certified software. Prefer .xml.');
    });
}
