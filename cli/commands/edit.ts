import type { Command } from 'commander';
import { actOn, withWorkspace } from '../../electron/service/commands.ts';
import { set, type Edited } from '../../electron/service/editing.ts';
import { assetById } from '../../electron/service/views/find.ts';
import { assignments } from '../arguments.ts';
import { tell } from '../output.ts';

export function report({ label, notices, changed }: Edited & { changed: boolean }): void {
  tell(changed ? `${label}.` : 'Nothing changed: the values were already so.');
  for (const notice of notices) tell(`Note: ${notice}`);
}

export function addEditCommands(program: Command): void {
  program
    .command('set')
    .description('set fields of an asset, as one undo step; an empty value clears')
    .argument('<workspace>')
    .argument('<id>')
    .argument('<key=value...>', '', assignments)
    .action(async (path: string, id: string, inputs: Record<string, string>) => {
      report(await actOn(path, (store) => set(store, assetById(store, id), inputs)));
    });

  for (const [way, description, done] of [
    ['undo', 'take back the last step', 'Undone'],
    ['redo', 'repeat the step that was last taken back', 'Redone'],
  ] as const) {
    program
      .command(way)
      .description(description)
      .argument('<workspace>')
      .action(async (path: string) => {
        const step = await withWorkspace(path, (workspace) => workspace[way]());
        tell(`${done}: ${step.label}.`);
      });
  }
}
