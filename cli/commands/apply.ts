import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { counted } from '../../railml/catalogue/display.ts';
import { DECLARED, KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { plainText } from '../../railml/catalogue/values.ts';
import { Refusal } from '../../railml/refusal.ts';
import { applyTable, FaultyTable, previewTable, type Plan } from '../../service/apply-table/apply.ts';
import { loadTable } from '../../service/apply-table/load.ts';
import type { Mapping } from '../../service/apply-table/mappings.ts';
import { MATCH_KEYS, type MatchKey } from '../../service/apply-table/match.ts';
import { aboutFile, describeRemark } from '../../service/apply-table/remarks.ts';
import type { Choices } from '../../service/apply-table/sheets.ts';
import { actOn, withWorkspace } from '../../service/commands.ts';
import { Preferences } from '../../service/files/preferences.ts';
import type { JsonOption } from '../arguments.ts';
import { printJson, printTable, tell } from '../output.ts';

interface ApplyOptions extends JsonOption, Pick<Choices, 'sheet' | 'headingRow' | 'match' | 'spacing'> {
  dryRun?: boolean;
  overwrite?: boolean;
  add?: boolean;
  skip?: boolean;
  map?: Mapping;
  nidC?: string;
}

function matchKey(word: string): MatchKey {
  const key = /nid|groupid/i.test(word) ? 'nid' : MATCH_KEYS.find((each) => each === word.toLowerCase());
  if (!key)
    throw new InvalidArgumentError('Choose id, designator, name, nid for NID_C and NID_BG, or place for track and km.');
  return key;
}

/** Collects HEADING=FIELD:UNIT words. A heading may hold an "=", and a field never does. */
function mappings(word: string, earlier: Mapping = {}): Mapping {
  const [, heading, field, unit] = /^(.+)=([^=:]*)(?::(.+))?$/s.exec(word) ?? [];
  if (!heading)
    throw new InvalidArgumentError('Write it as HEADING=FIELD, HEADING=FIELD:UNIT, or HEADING= to pass it over.');
  return { ...earlier, [heading.trim()]: { field: field?.trim() || null, unit } };
}

function rowNumber(word: string): number {
  if (!/^[1-9]\d*$/.test(word)) throw new InvalidArgumentError('Give the row’s number, as the spreadsheet shows it.');
  return Number(word);
}

function choicesOf(kind: Kind | 'all', options: ApplyOptions): Choices {
  const { sheet, headingRow, match, spacing, map: mapping, nidC: countryID } = options;
  const unmatched = options.add ? 'add' : options.skip ? 'skip' : undefined;
  const chosen = options.overwrite ? 'all' : [];
  return {
    kind: kind === 'all' ? undefined : kind,
    sheet,
    headingRow,
    match,
    mapping,
    unmatched,
    countryID,
    spacing,
    chosen,
  };
}

/** Also where it has faults, and nothing was applied. */
async function planOf(path: string, filePath: string, choices: Choices, dryRun = false): Promise<Plan> {
  const [file, known] = [await loadTable(filePath, undefined, choices), new Preferences().knownLists()];
  if (dryRun) return withWorkspace(path, (workspace) => previewTable(workspace, file, choices, known), 'try');
  try {
    return await actOn(path, (store) => applyTable(store, file, choices, known));
  } catch (error) {
    if (error instanceof FaultyTable) return error.plan;
    throw error;
  }
}

function jsonOf({ changes, additions, errors, notes }: Plan, { add }: ApplyOptions): object {
  return {
    changes: changes.map(({ sheet, row, id, field, before, after, stale }) => {
      return { sheet, row, id, field, before, after, stale };
    }),
    errors,
    notes,
    added: add && additions.map(({ sheet, row, id, kind, label }) => ({ sheet, row, id, kind, name: label })),
  };
}

function tellOfFaults({ errors, unmatched, layouts }: Plan, { dryRun, add, skip }: ApplyOptions): void {
  tell(errors.map(describeRemark).join('\n'));
  if (layouts.some(({ needsMapping }) => needsMapping))
    tell('--map "HEADING=FIELD" says which field a column is, and --sheet which sheet to read.');
  if (unmatched > 0 && !add && !skip) tell('--add adds the rows that match nothing, and --skip passes them over.');
  tell(`${counted(errors.length, 'fault')}: nothing ${dryRun ? 'would be' : 'was'} applied.`);
  process.exitCode = 1;
}

function report(plan: Plan, options: ApplyOptions): void {
  const { dryRun, overwrite, json } = options;
  const taken = plan.changes.filter(({ stale }) => overwrite || !stale);
  if (json) printJson(jsonOf(plan, options));
  else if (dryRun || plan.errors.length === 0) {
    printTable(
      taken.map(({ id, field, before, after }) => [id ?? '', field, plainText(before), '→', plainText(after)]),
    );
    printTable(
      plan.additions.map(({ id, kind, label, description }) => [
        id ?? '',
        `new ${DECLARED[kind].one}`,
        label,
        description,
      ]),
    );
  }
  for (const change of overwrite ? [] : plan.changes.filter(({ stale }) => stale)) {
    const { id, field, before, after, reason } = change;
    const message = `Left alone: ${field} of ${id} is "${plainText(before)}", and the cell says "${plainText(after)}" (${reason}). --overwrite applies it.`;
    tell(describeRemark({ ...change, message }));
  }
  if (plan.notes.length > 0) tell(plan.notes.map((note) => `Note: ${describeRemark(note)}`).join('\n'));
  if (plan.errors.length > 0) return tellOfFaults(plan, options);
  if (taken.length > 0) tell(`${dryRun ? 'Would change' : 'Changed'} ${counted(taken.length, 'cell')}.`);
  if (plan.additions.length > 0) tell(`${dryRun ? 'Would add' : 'Added'} ${counted(plan.additions.length, 'row')}.`);
  if (taken.length + plan.additions.length === 0) tell('No changes.');
}

function rememberMapping({ layouts: [layout, other], errors }: Plan, { map, match, dryRun }: ApplyOptions): void {
  if (!map || dryRun || !layout || other || errors.length > 0) return;
  const { headings, kind, mapping } = layout;
  const cause = new Preferences().rememberList({ headings, kind, mapping, match });
  tell(cause ? `Warning: the mapping could not be remembered. ${cause}` : 'The mapping is remembered for such lists.');
}

export function addApplyCommand(program: Command): void {
  program
    .command('apply')
    .description('apply a workbook, a CSV or an office’s list as one undo step, or not at all')
    .argument('<workspace>')
    .addArgument(new Argument('<kind>', '"all" takes every table of a workbook').choices([...KINDS, 'all']))
    .argument('<file>')
    .option(
      '--match <key>',
      'match the rows by id, designator, name, nid (NID_C and NID_BG) or place (track and km)',
      matchKey,
    )
    .option('--add', 'add the rows that match nothing as new assets')
    .addOption(new Option('--skip', 'pass over the rows that match nothing').conflicts('add'))
    .option('--map <heading=field[:unit]>', 'say which field a column is; it is remembered', mappings)
    .option('--sheet <name>', 'the sheet to read, where the wrong one is found')
    .option('--heading-row <number>', 'the row of the headings, where the wrong one is found', rowNumber)
    .option('--nid-c <number>', 'for the rows of groups that have no NID_C')
    .option('--spacing <metres>', 'between the balises of new groups; else 3')
    .option('--dry-run', 'only list what would change')
    .option('--overwrite', 'also apply cells that undo a later edit')
    .option('--json', 'an object of {changes, errors, notes}, and with --add also added')
    .action(async (path: string, kind: Kind | 'all', file: string, options: ApplyOptions) => {
      const plan = await planOf(path, file, choicesOf(kind, options), options.dryRun).catch((error: unknown) => {
        if (options.json && error instanceof Refusal)
          printJson({ changes: [], errors: [aboutFile(error.message)], notes: [] });
        throw error;
      });
      report(plan, options);
      rememberMapping(plan, options);
    });
}
