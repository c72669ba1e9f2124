import { Option, type Command } from 'commander';
import { WhichWay } from '../../railml/edits/which-way.ts';
import { Refusal } from '../../railml/refusal.ts';
import { actOn } from '../../service/commands.ts';
import { move } from '../../service/edits/move.ts';
import { assetById } from '../../service/views/find.ts';
import { distance, mileage } from '../arguments.ts';
import { report } from './edit.ts';

interface MoveOptions {
  by?: number;
  to?: number;
  track?: string;
}

function askForTrack(error: unknown): never {
  if (!(error instanceof WhichWay)) throw error;
  const ways = error.ways.map(({ via, label }) => `\n  --track ${via}   ${label}`).join('');
  throw new Refusal(`The track divides on the way there, so nothing was moved. Which way? Add one of:${ways}`);
}

export function addMoveCommand(program: Command): void {
  program
    .command('move')
    .description('move a balise, a signal, or a group with its balises, along the track')
    .argument('<workspace>')
    .argument('<id>')
    .addOption(
      new Option('--by <metres>', 'the distance; positive is with rising km').argParser(distance).conflicts('to'),
    )
    .addOption(new Option('--to <mileage>', 'the place, in metres or as a km such as 12+345').argParser(mileage))
    .option('--track <id>', 'the track to move onto, or to take at a switch')
    .action(async (path: string, id: string, { by, to, track }: MoveOptions, command: Command) => {
      if (by === undefined && to === undefined) command.error('error: say where to, with --by or --to');
      const moved = await actOn(path, (store) =>
        move(store, assetById(store, id).key, { by, mileage: to, track }),
      ).catch(askForTrack);
      report({ ...moved, label: `${moved.label} to ${moved.arrival}` });
    });
}
