import type { Command } from 'commander';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { actOn, withWorkspace } from '../../service/commands.ts';
import { add, describeConsequence, remove } from '../../service/edits/assets.ts';
import { set, type Edited } from '../../service/edits/fields.ts';
import { travel } from '../../service/update-and-merge/restore.ts';
import { assetById } from '../../service/views/find.ts';
import { assignments, kindArgument } from '../arguments.ts';
import { print, tell } from '../output.ts';

interface RemoveOptions {
  detach?: boolean;
  withBalises?: boolean;
  keepInterlocking?: boolean;
}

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

  program
    .command('add')
    .description('add an asset and print its id; id=... chooses it')
    .argument('<workspace>')
    .addArgument(kindArgument())
    .argument('[key=value...]', '', assignments)
    .action(async (path: string, kind: Kind, inputs: Record<string, string> | never[]) => {
      const added = await actOn(path, (store) => add(store, kind, Array.isArray(inputs) ? {} : inputs));
      report(added);
      print(added.id);
    });

  program
    .command('remove')
    .description('remove an asset; refused while anything refers to it')
    .argument('<workspace>')
    .argument('<id>', 'the id of an interlocking half removes only that half')
    .option('--detach', 'also take out the references to it')
    .option('--with-balises', 'remove a group’s balises with it')
    .option('--keep-interlocking', 'remove only the physical half')
    .action(async (path: string, id: string, { detach = false, withBalises, keepInterlocking }: RemoveOptions) => {
      const removed = await actOn(path, (store) => {
        const asset = assetById(store, id);
        const isHalf = asset.half !== null && asset.id !== id && store.node(asset.half)?.id === id;
        return remove(store, [asset], {
          detach,
          withBalises,
          half: isHalf ? 'interlocking' : keepInterlocking ? 'physical' : undefined,
        });
      });
      report(removed);
      for (const each of removed.consequences.filter(({ effect }) => effect !== 'left')) {
        tell(`${each.effect === 'removed' ? 'Removed with it' : 'Detached'}: ${describeConsequence(each)}`);
      }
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
        const step = await withWorkspace(path, (workspace) => travel(workspace, way));
        tell(`${done}: ${step.label}.`);
      });
  }
}
