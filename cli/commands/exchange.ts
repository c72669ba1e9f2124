import { Option, type Command } from 'commander';
import { userName, withWorkspace } from '../../electron/service/commands.ts';
import { saveCopy } from '../../electron/service/exchange/copies.ts';
import { Exchange } from '../../electron/service/exchange/exchange.ts';
import type { Arrival, Decisions, Question, Review } from '../../electron/service/exchange/review.ts';
import { newProblems } from '../../electron/service/views/problems.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { kilometres } from '../../railml/catalogue/mileage.ts';
import type { JsonOption } from '../arguments.ts';
import { print, printable, printJson, tell, withProgress } from '../output.ts';

interface ExchangeOptions extends JsonOption {
  prefer?: Decisions['prefer'];
  unsure?: Decisions['unsure'];
  dryRun?: boolean;
}

const CONFLICTS = 3;
const MOST_LISTED = 20;

function printQuestion({ id, label, track, mileage, message, who, rows }: Question): void {
  const place = [track !== null && `on ${track}`, mileage !== null && `km ${kilometres(mileage)}`];
  print(printable(`${[id, label !== id && label, ...place].filter(Boolean).join(', ')}: ${message}`));
  print(printable(`  mine by ${who.mine}, theirs by ${who.theirs}`));
  for (const { field, what, base, mine, theirs } of rows)
    print(printable(`  ${field ?? what}: base ${base} | mine ${mine} | theirs ${theirs}`));
}

function asJson({ id, change, rows }: Arrival): object {
  return { id, change, fields: rows };
}

function echoText({ id, change, rows }: Arrival): string {
  const fields = rows.map(({ field, mine, theirs }) => `${field} stays ${mine}, not ${theirs}`);
  return printable(`  ${id}: ${{ added: 'stays removed', removed: 'stays', changed: fields.join('; ') }[change]}`);
}

function printReview({ arrivals, echoes, questions, remarks }: Review, { json, dryRun }: ExchangeOptions): void {
  const conflicts = questions.map(({ id, type, message, rows, choice, track, mileage, who }) => ({
    id,
    type,
    message,
    fields: rows,
    choice,
    track,
    mileage,
    who,
  }));
  if (json) printJson({ incoming: arrivals.map(asJson), conflicts, echoes: echoes.map(asJson) });
  else {
    for (const { id, change, rows } of dryRun ? arrivals : [])
      print(printable(`${id} ${change} ${rows.map(({ field }) => field).join(', ')}`.trim()));
    questions.forEach(printQuestion);
  }
  const counts = ['added', 'changed', 'removed'].map(
    (change) => `${arrivals.filter((arrival) => arrival.change === change).length} ${change}`,
  );
  tell([`Assets that come in: ${counts.join(', ')}.`, ...remarks].join('\n'));
  if (echoes.length === 0) return;
  tell(
    `For ${counted(echoes.length, 'asset')} the file is an echo of earlier work that was changed since, so yours stands:`,
  );
  for (const echo of echoes.slice(0, MOST_LISTED)) tell(echoText(echo));
}

function bringIn(way: 'update' | 'merge', path: string, file: string, options: ExchangeOptions): Promise<void> {
  return withWorkspace(path, async (workspace) => {
    const exchange = await withProgress((watch) => Exchange.open(way, workspace, file, watch));
    try {
      const decisions = { choices: {}, prefer: options.prefer, unsure: options.unsure };
      const review = exchange.review(decisions);
      printReview(review, options);
      const conflicts = counted(review.questions.length, 'conflict');
      const hasMatches = review.questions.some(({ type }) => type === 'match');
      if (review.questions.some(({ choice }) => choice === null)) {
        process.exitCode = CONFLICTS;
        return tell(
          `${conflicts}, so nothing was changed. Decide them in the app, or all alike with --prefer mine or --prefer theirs${hasMatches ? ', and --unsure same or --unsure different' : ''}.`,
        );
      }
      if (options.dryRun) return;
      const { label, notices, changed } = await exchange.commit(decisions, userName());
      if (review.questions.length > 0) tell(`${conflicts} decided for ${options.prefer ?? options.unsure}.`);
      if (hasMatches && !options.unsure)
        tell('Note: unsure matches were taken as different assets. If they are not, undo this and add --unsure same.');
      tell(
        [changed ? `Done: ${label}.` : 'There is nothing new.', ...notices.map((notice) => `Note: ${notice}`)].join(
          '\n',
        ),
      );
      const problems = changed ? newProblems(workspace, ['error', 'warning']) : [];
      if (problems.length > 0)
        tell(`The edits now make ${counted(problems.length, 'problem')} that the railML file does not have:`);
      for (const { severity, id, message } of problems.slice(0, MOST_LISTED)) tell(`  ${severity}, ${id}: ${message}`);
    } finally {
      exchange.close();
    }
  });
}

export function addExchangeCommands(program: Command): void {
  for (const [way, file, description] of [
    ['update', '<newer>', 'make the office’s newer railML file the source, and carry the edits onto it'],
    ['merge', '<other>', 'bring in the edits and site records of a colleague’s workspace'],
  ] as const) {
    program
      .command(way)
      .description(description)
      .argument('<workspace>')
      .argument(file)
      .addOption(new Option('--prefer <side>', 'decide every conflict for one side').choices(['mine', 'theirs']))
      .addOption(
        new Option('--unsure <answer>', 'answer every “Is this the same asset?”').choices(['same', 'different']),
      )
      .option('--dry-run', 'only list what would come in')
      .option('--json', 'an object of {incoming, conflicts, echoes}')
      .action((path: string, other: string, options: ExchangeOptions) => bringIn(way, path, other, options));
  }

  program
    .command('copy')
    .description('write a workspace as one consistent file, as for a USB stick')
    .argument('<workspace>')
    .requiredOption('-o, --output <file>', 'the file to write')
    .action(async (path: string, { output }: { output: string }) => {
      await withWorkspace(path, (workspace) => saveCopy(workspace, output));
      tell(`Wrote ${output}.`);
      if (!output.endsWith('.trackside'))
        tell('Note: it is a workspace, which the app finds by the ending .trackside.');
    });
}
