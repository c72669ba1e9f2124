import type { Command } from 'commander';
import { counted } from '../../railml/catalogue/display.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { plainText } from '../../railml/catalogue/values.ts';
import { applyCsv, describeRemark, loadCsv, previewCsv } from '../../service/apply-table/apply.ts';
import { actOn, withWorkspace } from '../../service/commands.ts';
import { kindArgument, type JsonOption } from '../arguments.ts';
import { printJson, printTable, tell } from '../output.ts';

interface ApplyOptions extends JsonOption {
  dryRun?: boolean;
  overwrite?: boolean;
}

export function addApplyCommand(program: Command): void {
  program
    .command('apply')
    .description('apply an edited CSV as one undo step, or not at all')
    .argument('<workspace>')
    .addArgument(kindArgument())
    .argument('<file>')
    .option('--dry-run', 'only list what would change')
    .option('--overwrite', 'also apply cells that undo a later edit')
    .option('--json', 'an object of {changes, errors, notes}')
    .action(async (path: string, kind: Kind, csv: string, { dryRun, overwrite, json }: ApplyOptions) => {
      const [file, chosen] = [{ ...loadCsv(csv), kind }, overwrite ? ('all' as const) : []];
      const plan = await (dryRun
        ? withWorkspace(path, (workspace) => previewCsv(workspace, file, chosen), 'try')
        : actOn(path, (store) => applyCsv(store, file, chosen)));
      const { errors, notes } = plan;
      const changes = plan.changes.map(({ row, id, field, before, after, stale }) => ({
        row,
        id,
        field,
        before,
        after,
        stale,
      }));
      const taken = changes.filter(({ stale }) => overwrite || !stale);
      if (json) printJson({ changes, errors, notes });
      else
        printTable(
          taken.map(({ id, field, before, after }) => [id ?? '', field, plainText(before), '→', plainText(after)]),
        );
      for (const { row, column, id, field, before, after, reason } of overwrite
        ? []
        : plan.changes.filter(({ stale }) => stale)) {
        const message = `Left alone: ${field} of ${id} is "${plainText(before)}", and the cell says "${plainText(after)}" (${reason}). --overwrite applies it.`;
        tell(describeRemark({ row, column, message }));
      }
      if (notes.length > 0) tell(notes.map((note) => `Note: ${describeRemark(note)}`).join('\n'));
      for (const error of errors) tell(describeRemark(error));
      if (errors.length > 0) process.exitCode = 1;
      if (errors.length > 0) tell(`${counted(errors.length, 'fault')}: nothing would be applied.`);
      else
        tell(
          taken.length === 0
            ? 'No changes.'
            : `${dryRun ? 'Would change' : 'Changed'} ${counted(taken.length, 'cell')}.`,
        );
    });
}
