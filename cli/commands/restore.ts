import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { Refusal } from '../../railml/refusal.ts';
import { withWorkspace } from '../../service/commands.ts';
import { backupsOf, checkBackupName } from '../../service/files/backups.ts';
import { isDamaged, recover } from '../../service/files/recovery.ts';
import { restoreBackup } from '../../service/update-and-merge/restore.ts';
import type { JsonOption } from '../arguments.ts';
import { printJsonArray, printTable, tell } from '../output.ts';

export function addRestoreCommands(program: Command): void {
  program
    .command('backups')
    .description('list the backups of a workspace, newest first')
    .argument('<workspace>')
    .option('--json', 'an array of {name, occasion, at}')
    .action((path: string, { json }: JsonOption) =>
      json ? printJsonArray(backupsOf(path)) : printTable(backupsOf(path).map(({ name }) => [name])),
    );

  program
    .command('restore')
    .description('replace a damaged workspace by its latest good backup, or go back to a named one')
    .argument('<workspace>')
    .argument('[backup]')
    .action(async (path: string, given: string | undefined) => {
      const name = given && basename(given);
      if (backupsOf(path).length === 0) throw new Refusal(`${path} has no backup.`);
      if (name !== undefined) checkBackupName(path, name);
      const wasThere = existsSync(path);
      if (!wasThere || isDamaged(path)) {
        const recovered = await recover(path);
        if (!recovered) throw new Refusal('Every backup is damaged too, so nothing was changed.');
        tell(
          `Restored ${recovered.backup.name}.${wasThere ? ` The damaged file is kept as ${recovered.keptAs}.` : ''}`,
        );
        if (name === recovered.backup.name) return;
      } else if (name === undefined)
        throw new Refusal(`${path} is not damaged. To go back all the same, name one of its backups.`);
      if (name === undefined) return;
      await withWorkspace(path, (workspace) => restoreBackup(workspace, name));
      tell(`The workspace is as ${name} had it. What it held before is in a new backup.`);
    });
}
