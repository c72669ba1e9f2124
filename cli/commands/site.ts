import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { DEFECT_SEVERITIES, RESULTS, type DefectSeverity, type Result } from '../../railml/catalogue/results.ts';
import { defectNumber } from '../../railml/catalogue/site.ts';
import { placeText } from '../../railml/position/names.ts';
import { actOn, readFrom } from '../../service/commands.ts';
import { closeDefect, listDefects, type DescribedDefect } from '../../service/site/defects.ts';
import { entrySchema, record } from '../../service/site/recording.ts';
import { assetById } from '../../service/views/find.ts';
import type { JsonOption } from '../arguments.ts';
import { print, printJsonArray, printTable, tell } from '../output.ts';
import { report } from './edit.ts';

interface RecordOptions {
  note?: string;
  severity?: DefectSeverity;
  manufacturer?: string;
  product?: string;
  serial?: string;
  replace?: boolean;
}

function upTo(length: number): (text: string) => string {
  return (text) => {
    if (text.length > length) throw new InvalidArgumentError(`It may have ${length} characters at most.`);
    return text;
  };
}

function statusOf({ closed }: DescribedDefect): 'open' | 'closed' {
  return closed ? 'closed' : 'open';
}

function asJson(defect: DescribedDefect): Record<string, unknown> {
  const { id, assetId, kind, severity, note, label, result, place, who, at, contradictedBy, closed, lapsed } = defect;
  const released = { defect: id, id: assetId, kind, severity, note, status: statusOf(defect) };
  return {
    ...released,
    name: label,
    result,
    mileage: place.mileage,
    who,
    at,
    needsLook: contradictedBy !== null,
    closed,
    closedBefore: lapsed,
  };
}

function remarkOn({ closed, contradictedBy }: DescribedDefect): string {
  if (closed) return `(closed by ${closed.who}: ${closed.how})`;
  return contradictedBy ? `(needs a look: ${contradictedBy.who} has since recorded it as in order)` : '';
}

export function addSiteCommands(program: Command): void {
  program
    .command('record')
    .description('record what was found at an asset; prints the id of the defect, if it raises one')
    .argument('<workspace>')
    .argument('<id>')
    .addArgument(new Argument('<result>').choices(RESULTS))
    .option('--note <text>', 'what was seen', upTo(10_000))
    .addOption(
      new Option('--severity <severity>', 'if not major for a defect, or critical for a missing asset').choices(
        DEFECT_SEVERITIES,
      ),
    )
    .option('--manufacturer <text>', 'of what is fitted', upTo(200))
    .option('--product <text>', 'of what is fitted', upTo(200))
    .option('--serial <text>', 'the serial number of what is fitted', upTo(200))
    .option('--replace', 'the unit was exchanged; --serial is the new one’s')
    .action(
      async (path: string, id: string, result: Result, { replace, ...options }: RecordOptions, command: Command) => {
        if (result === 'ok' && options.severity) command.error('error: --severity goes with defect or missing');
        const entry = entrySchema.parse({ result, ...options, replaces: replace ? {} : undefined });
        const recorded = await actOn(path, (store) => record(store, assetById(store, id), entry));
        report(recorded);
        if (recorded.defect !== null) print(recorded.defect);
      },
    );

  program
    .command('defects')
    .description('list the open defects, the most urgent first')
    .argument('<workspace>')
    .option('--all', 'also the closed ones')
    .option('--json', 'an array of {defect, id, kind, severity, note, status, ...}')
    .action(async (path: string, { all, json }: { all?: boolean } & JsonOption) => {
      const defects = await readFrom(path, (model) =>
        listDefects(model, all ? 'all' : 'open').map((defect) => ({
          ...defect,
          where: placeText(model, defect.place),
        })),
      );
      if (json) return printJsonArray(defects.map(asJson));
      if (defects.length === 0) return tell(all ? 'No defects.' : 'No open defects.');
      printTable([
        ['defect', 'status', 'severity', 'result', 'id', 'name', 'place', 'note'],
        ...defects.map((defect) => {
          const { id, severity, result, assetId, label, where, note } = defect;
          return [
            defectNumber(id),
            statusOf(defect),
            severity,
            result,
            assetId ?? '',
            label,
            where,
            `${note} ${remarkOn(defect)}`.trim(),
          ];
        }),
      ]);
    });

  program
    .command('close')
    .description('close a defect')
    .argument('<workspace>')
    .argument('<defect>', 'its id, or the start of that')
    .requiredOption('--note <text>', 'how it was mended, or why it is closed', upTo(10_000))
    .action(async (path: string, defect: string, { note }: { note: string }) => {
      report(await actOn(path, (store) => closeDefect(store, defect, note)));
    });
}
