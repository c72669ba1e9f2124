import { InvalidArgumentError, type Command } from 'commander';
import { metres } from '../../railml/catalogue/display.ts';
import { mileageText } from '../../railml/catalogue/mileage.ts';
import { findNode } from '../../railml/nodes.ts';
import { notationOf, placeText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import { readFrom } from '../../service/commands.ts';
import { surroundingsOf, type Nearby } from '../../service/site/near.ts';
import { distance, mileage, type JsonOption } from '../arguments.ts';
import { printJsonArray, printTable, tell } from '../output.ts';

function radius(word: string): number {
  const within = distance(word);
  if (within < 0) throw new InvalidArgumentError('A distance is not below 0.');
  return within;
}

function asJson({
  id,
  kind,
  name,
  track,
  mileage: km,
  distance: apart,
  towards,
  line,
}: Nearby): Record<string, unknown> {
  return { id, kind, name, track: track?.id ?? null, mileage: km, distance: apart, towards, line };
}

export function addNearCommand(program: Command): void {
  program
    .command('near')
    .description('list the assets nearest to a km, on every track')
    .argument('<workspace>')
    .argument('<mileage>', 'in metres, or as a km such as 4+400 or "km 4.4"', mileage)
    .option('--within <metres>', 'all within this distance, and no others', radius)
    .option('--line <id>', 'only the km of this line')
    .option('--json', 'an array of {id, kind, name, track, mileage, distance, ...}, nearest first')
    .action(
      async (
        path: string,
        km: number,
        { within, line, json }: { within?: number; line?: string } & JsonOption,
        command: Command,
      ) => {
        const { assets, rows, asked, isOnTrack } = await readFrom(path, (model) => {
          if (line !== undefined && !findNode(model, line, 'linearPositioningSystem', 'line'))
            throw new Refusal(`No line has the id "${line}".`);
          const found = surroundingsOf(model, { mileage: km, within, line });
          const lineOf = (each: Nearby): string[] => (found.lines.length > 0 ? [each.line ?? ''] : []);
          const cells = found.assets.map((each) => [
            metres(each.distance),
            placeText(model, each),
            each.kind,
            each.id ?? '',
            each.name ?? '',
            each.track?.label ?? '',
            ...lineOf(each),
            each.measuredFrom ? `(along the track from ${each.measuredFrom})` : '',
          ]);
          return {
            assets: found.assets,
            rows: [
              ['distance', 'place', 'kind', 'id', 'name', 'track', ...(found.lines.length > 0 ? ['line'] : [])],
              ...cells,
            ],
            asked: mileageText(km, notationOf(model, line ?? found.assets[0]?.line)),
            isOnTrack: found.places.length > 0,
          };
        });
        if (/^\d{1,3}[.,]\d+$/.test(command.args[1] ?? ''))
          tell(`Note: a plain number is metres. For a km, write "km ${command.args[1]}".`);
        if (json) return printJsonArray(assets.map(asJson));
        if (assets.length === 0)
          return tell(
            within === undefined ? 'No asset has a km.' : `Nothing stands within ${metres(within)} of ${asked}.`,
          );
        tell(`Nearest to ${asked}${isOnTrack ? '' : ', where the file has no track'}:`);
        printTable(rows);
      },
    );
}
