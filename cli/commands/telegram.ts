import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { capitalised } from '../../railml/catalogue/display.ts';
import { ROLE_WORDS, ROLES, VERDICT_WORDS, type Role } from '../../railml/catalogue/telegrams.ts';
import { verdictOn } from '../../railml/telegram/compare/comparer.ts';
import { isWellFramed } from '../../railml/telegram/telegram.ts';
import { actOn, readFrom } from '../../service/commands.ts';
import { keepTelegrams } from '../../service/telegrams/actions.ts';
import { tryTelegrams, type Tried } from '../../service/telegrams/comparison.ts';
import { judgementAlone, wordsOf } from '../../service/telegrams/describe.ts';
import { bytesAt, readDelivery, type Incoming } from '../../service/telegrams/incoming.ts';
import { differencesOf, telegramJson, triedJson } from '../../service/telegrams/json.ts';
import { assetById } from '../../service/views/find.ts';
import type { JsonOption } from '../arguments.ts';
import { print, printable, printJsonArray, tell } from '../output.ts';
import { report } from './edit.ts';

interface TelegramOptions extends JsonOption {
  against?: string;
  balise?: string;
  as: Role;
  keep?: boolean;
  raw?: boolean;
}

function contentLines({ reading, telegram }: Incoming, isRaw = false): string[] {
  const { form, sender, header, remarks, packets, raw } = wordsOf(reading, telegram);
  const inWords = packets.flatMap(({ title, direction, lines }) => [
    [title, direction].filter(Boolean).join(', '),
    ...lines.map((line) => `  ${line}`),
  ]);
  const asRaw = raw.map(({ title, variables }) => `${title}: ${variables.map((each) => each.join('=')).join(' ')}`);
  return [`${form}.`, ...remarks, ...(isRaw || !telegram.isEtcs ? asRaw : [sender, header, ...inWords])];
}

function findingLines(findings: { severity: string; message: string }[]): string[] {
  return findings.map(({ severity, message }) => `${severity === 'info' ? 'Note' : capitalised(severity)}: ${message}`);
}

function comparisonLines(tried: Tried): string[] {
  const { outcome, role, why, telegram } = tried;
  if (!outcome) return [...findingLines(judgementAlone(telegram).differences), `Not compared. ${why}`];
  const [differences, compared] = [differencesOf(tried), outcome.ledger.comparedIn(outcome.sent)];
  const verdict = VERDICT_WORDS[verdictOn(outcome.ledger, outcome.sent)];
  return [
    `${ROLE_WORDS[role]} of ${outcome.sent.label}, ${why.charAt(0).toLowerCase() + why.slice(1)}: ${verdict.toLowerCase()}.`,
    ...findingLines(differences),
    ...(compared.length > 0 ? [`Compared: ${compared.join(', ')}.`] : []),
  ];
}

function printBlocks<T extends Incoming>(all: T[], linesOf: (each: T) => string[]): void {
  const blocks = all.map((each) =>
    [each.source, ...linesOf(each).map((line) => `  ${line}`)].map(printable).join('\n'),
  );
  if (blocks.length > 0) print(blocks.join('\n\n'));
}

async function compare(path: string, all: Incoming[], { balise, keep }: TelegramOptions): Promise<Tried[]> {
  const tryIn = (model: Parameters<typeof tryTelegrams>[0]): Tried[] =>
    tryTelegrams(model, all, { all: balise === undefined ? undefined : assetById(model, balise).key });
  if (!keep) return readFrom(path, tryIn);
  const kept = await actOn(path, (store) => {
    const tried = tryIn(store);
    return { ...keepTelegrams(store, tried), tried };
  });
  report(kept);
  return kept.tried;
}

/** Returns whether all is well. */
async function show(telegrams: Incoming[], options: TelegramOptions): Promise<boolean> {
  const { against, json, raw } = options;
  if (against === undefined) {
    if (json) printJsonArray(telegrams.map(telegramJson));
    else
      printBlocks(telegrams, (each) => [
        ...contentLines(each, raw),
        ...findingLines(judgementAlone(each.telegram).differences),
      ]);
    return true;
  }
  const tried = await compare(against, telegrams, options);
  if (json) printJsonArray(tried.map(triedJson));
  else printBlocks(tried, (each) => [...contentLines(each, raw), ...comparisonLines(each)]);
  for (const { outcome, source, why } of tried) if (!outcome) tell(`${source}: ${why} Name its balise with --balise.`);
  return tried.every((each) => each.outcome && differencesOf(each).every(({ severity }) => severity === 'info'));
}

export function addTelegramCommand(program: Command): void {
  program
    .command('telegram')
    .description('decode Eurobalise telegrams, and compare them with the design')
    .argument('<file...>', 'hex, base64, .tlg, .tgm or a reader’s log')
    .option('--against <workspace>', 'compare with its railML; the status is 1 if anything differs')
    .option('--balise <id>', 'the balise or group that they are of, if not the one that their header names')
    .addOption(
      new Option('--as <role>', 'what they are, unless in a reader’s log').choices(ROLES).default('programming-file'),
    )
    .option('--keep', 'keep them in the workspace, as site records')
    .option('--raw', 'the variables in place of the words')
    .option('--json', 'an array of {header, packets, ...}, and with --against their differences')
    .action(async (paths: string[], options: TelegramOptions, command: Command) => {
      if (options.against === undefined && (options.balise !== undefined || options.keep))
        command.error('error: --balise and --keep go with --against');
      const isToldByName = new Set(paths.map((path) => basename(path))).size === paths.length;
      const files = paths.map((path) => ({ name: isToldByName ? basename(path) : path, bytes: bytesAt(path) }));
      const { telegrams, refused } = readDelivery(files, options.as);
      for (const { source, refusal } of refused) tell(`${source} is refused. ${refusal}`);
      const malformed = telegrams.filter(({ telegram }) => !isWellFramed(telegram));
      for (const { source, telegram } of options.json ? malformed : [])
        tell(`${source} is malformed. ${telegram.faults[0]?.message}`);
      const isWell = telegrams.length > 0 && (await show(telegrams, options));
      if (!isWell || refused.length + malformed.length > 0) process.exitCode = 1;
    });
}
