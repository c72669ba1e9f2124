import { InvalidArgumentError, Option, type Command } from 'commander';
import { actOn } from '../../service/commands.ts';
import { move } from '../../service/edits/move.ts';
import { assetById } from '../../service/views/find.ts';
import { readMileage } from '../../railml/catalogue/mileage.ts';
import { WhichWay } from '../../railml/edits/which-way.ts';
import { typedMetres } from '../../railml/fields/input.ts';
import { Refusal } from '../../railml/refusal.ts';
import { report } from './edit.ts';

interface MoveOptions {
  by?: number;
  to?: number;
  track?: string;
}

function distance(word: string): number {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(word))
    throw new InvalidArgumentError('That can be read in two ways. Leave out the comma, or use a decimal point.');
  const metres = typedMetres(word);
  if (metres === null) throw new InvalidArgumentError('Give it in metres, such as 2 or -0.5.');
  return metres;
}

function mileage(word: string): number {
  const read = readMileage(word, 'm');
  if (!read) throw new InvalidArgumentError('Give it in metres, or as a km such as 12+345 or "km 12.345".');
  return read.metres;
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
