import { Option, type Command } from 'commander';
import { counted } from '../../railml/catalogue/display.ts';
import { problemsAfter, userName, withWorkspace } from '../../service/commands.ts';
import { saveCopy } from '../../service/import-export/copy.ts';
import { Exchange } from '../../service/update-and-merge/exchange.ts';
import type { Decisions, Question, Review } from '../../service/update-and-merge/review.ts';
import type { Way } from '../../service/update-and-merge/sides.ts';
import type { Problem } from '../../service/views/problems.ts';
import type { JsonOption } from '../arguments.ts';
import { tell, withProgress } from '../output.ts';
import { MOST_LISTED, printReview } from '../review.ts';

interface ExchangeOptions extends JsonOption, Omit<Decisions, 'choices'> {
  dryRun?: boolean;
}

const CONFLICTS = 3;

const isMatch = ({ type }: Question): boolean => type === 'match';

function refuseOpen(open: Question[]): void {
  const ways = [
    !open.every(isMatch) && '--prefer mine or --prefer theirs',
    open.some(isMatch) && '--unsure same or --unsure different',
  ];
  const how = `Decide them in the app, or all alike with ${ways.filter(Boolean).join(', and ')}.`;
  process.exitCode = CONFLICTS;
  tell(`${counted(open.length, 'conflict')}, so nothing was changed. ${how}`);
}

function tellDecided({ questions, guessedNewer }: Review, { prefer, unsure, newer }: ExchangeOptions): void {
  const matches = questions.filter(isMatch).length;
  if (questions.length > matches) tell(`${counted(questions.length - matches, 'conflict')} decided for ${prefer}.`);
  if (matches > 0)
    tell(
      `${counted(matches, 'unsure match', 'unsure matches')} taken as ${unsure === 'same' ? 'the same asset' : 'different assets'}.`,
    );
  if (matches > 0 && !unsure) tell('Note: if that is wrong, undo this and add --unsure same.');
  if (guessedNewer && !newer)
    tell(
      `Note: if the other file is the newer, undo this and add --newer ${guessedNewer === 'mine' ? 'theirs' : 'mine'}.`,
    );
}

function tellProblems(problems: Problem[]): void {
  if (problems.length > 0)
    tell(`The edits now make ${counted(problems.length, 'problem')} that the railML file does not have:`);
  for (const { severity, id, message } of problems.slice(0, MOST_LISTED)) tell(`  ${severity}, ${id}: ${message}`);
}

/** Shows the review and, if all is decided, commits it. Returns whether that changed anything. */
async function carryOut(exchange: Exchange, options: ExchangeOptions): Promise<boolean> {
  const decisions = { choices: {}, prefer: options.prefer, unsure: options.unsure, newer: options.newer };
  const review = exchange.review(decisions);
  printReview(review, options);
  const open = review.questions.filter(({ choice }) => choice === null);
  if (open.length > 0) refuseOpen(open);
  if (open.length > 0 || options.dryRun) return false;
  const { label, notices, changed } = await withProgress(({ signal }) =>
    exchange.commit(decisions, userName(), signal),
  );
  tellDecided(review, options);
  tell(changed ? `Done: ${label}.` : 'There is nothing new.');
  for (const notice of notices) tell(`Note: ${notice}`);
  return changed;
}

function bringIn(way: Way, path: string, file: string, options: ExchangeOptions): Promise<void> {
  return withWorkspace(
    path,
    async (workspace) => {
      const exchange = await withProgress((watch) => Exchange.open(way, workspace, file, watch));
      const changed = await carryOut(exchange, options).finally(() => exchange.close());
      if (changed) tellProblems(problemsAfter(workspace, ['error', 'warning']));
    },
    options.dryRun ? 'try' : 'edit',
  );
}

export function addExchangeCommands(program: Command): void {
  for (const [way, file, description] of [
    ['update', '<newer>', 'make the office’s newer railML file the source, and carry the edits onto it'],
    ['merge', '<other>', 'bring in the edits and site records of a colleague’s workspace'],
  ] as const) {
    const command = program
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
    const newer = new Option('--newer <side>', 'whose railML file is the newer, where only their dates would tell');
    if (way === 'merge') command.addOption(newer.choices(['mine', 'theirs']));
  }

  program
    .command('copy')
    .description('write a workspace as one consistent file, as for a USB stick')
    .argument('<workspace>')
    .requiredOption('-o, --output <file>', 'the file to write')
    .action(async (path: string, { output }: { output: string }) => {
      const { notices } = await withWorkspace(path, (workspace) => saveCopy(workspace, output), 'work');
      tell(`Wrote ${output}.`);
      for (const notice of notices) tell(`Note: ${notice}`);
      if (!output.endsWith('.trackside'))
        tell('Note: it is a workspace, which the app finds by the ending .trackside.');
    });
}
