import type { Command } from 'commander';
import type { Values } from '../../railml/catalogue/field.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { plainText } from '../../railml/catalogue/values.ts';
import { listAssets, readFrom, showAsset, type Listing, type Shown } from '../../service/commands.ts';
import { netChanges } from '../../service/views/changes.ts';
import { bounded } from '../../service/views/more.ts';
import { kindArgument, type JsonOption } from '../arguments.ts';
import { printJson, printJsonArray, printTable, tell } from '../output.ts';

/** The state has a column only where some asset is not in service. */
function printAssets(columns: string[], assets: Values[]): void {
  const keys = assets.some(({ state }) => state && state !== 'operational') ? [...columns, 'state'] : columns;
  printTable([keys, ...assets.map((values) => keys.map((key) => plainText(values[key])))]);
}

function printListing({ columns, assets }: Listing, asJson = false): void {
  if (asJson) printJsonArray(assets);
  else printAssets(columns, [...assets]);
}

/** Each element's path once, with its attributes below it. */
function byElement(statements: Shown['moreInFile']): string[][] {
  let previous = '';
  return statements.flatMap(({ path, value }) => {
    const [element = '', attribute] = path.split('/@');
    const heading = element === previous ? [] : [[element]];
    previous = element;
    return attribute === undefined && value === ''
      ? heading
      : [...heading, [`  ${attribute ?? '(text)'}`, bounded(value)]];
  });
}

function printAsset({ values, remarks, otherPlaces, moreInFile }: Shown): void {
  printTable([
    ...Object.entries(values).map(([key, value]) => [key, plainText(value), remarks[key] ? `(${remarks[key]})` : '']),
    ...otherPlaces.map((place) => ['Also located at', place]),
  ]);
  if (moreInFile.length > 0) printTable([[], ['More in the file'], ...byElement(moreInFile)]);
}

export function addReadCommands(program: Command): void {
  program
    .command('list')
    .description('list the assets of one kind, in file order')
    .argument('<workspace>')
    .addArgument(kindArgument())
    .option('--json', 'an array of objects by field key, with every field')
    .action((path: string, kind: Kind, { json }: JsonOption) =>
      // From a copy: the program that reads the list may take its time, and may edit the workspace meanwhile.
      readFrom(path, (model) => printListing(listAssets(model, kind), json), 'try'),
    );

  program
    .command('show')
    .description('show one asset, with inherited values resolved')
    .argument('<workspace>')
    .argument('<id>')
    .option('--json', 'one object by field key, with otherPlaces and moreInFile')
    .action(async (path: string, id: string, { json }: JsonOption) => {
      const shown = await readFrom(path, (model) => showAsset(model, id));
      if (json) printJson({ ...shown.values, otherPlaces: shown.otherPlaces, moreInFile: shown.moreInFile });
      else printAsset(shown);
    });

  program
    .command('changes')
    .description('list the net differences from the imported file')
    .argument('<workspace>')
    .option('--json', 'an array of {id, kind, change, field, before, after}')
    .action(async (path: string, { json }: JsonOption) => {
      const changes = await readFrom(path, netChanges);
      if (json) return printJsonArray(changes);
      if (changes.length === 0) return tell('No changes.');
      const columns = ['id', 'kind', 'change', 'field', 'before', 'after'] as const;
      printTable([[...columns], ...changes.map((change) => columns.map((key) => plainText(change[key])))]);
    });
}
