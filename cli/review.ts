import { counted } from '../railml/catalogue/display.ts';
import { kilometres } from '../railml/catalogue/mileage.ts';
import type { Arrival, Question, Review, Row, Subject } from '../service/update-and-merge/review.ts';
import { print, printable, printJson, tell } from './output.ts';

// The review of an update or a merge, as text and as JSON.

export const MOST_LISTED = 20;

function nameOf({ id, label, mileage }: Subject, track: string | null = null): string {
  const place = [track !== null && `on ${track}`, mileage !== null && `km ${kilometres(mileage)}`];
  return [id, label !== id && label, ...place].filter(Boolean).join(', ');
}

function printQuestion(question: Question): void {
  const { track, message, who, rows } = question;
  print(printable(`${nameOf(question, track)}: ${message}`));
  print(printable(`  mine by ${who.mine}, theirs by ${who.theirs}`));
  const hasBase = rows.some(({ base }) => base !== '' && base !== 'not stated');
  for (const { field, what, base, mine, theirs } of rows) {
    const values = [hasBase && base && `base ${base}`, `mine ${mine}`, `theirs ${theirs}`];
    print(printable(`  ${field ?? what}: ${values.filter(Boolean).join(' | ')}`));
  }
}

function echoText(echo: Arrival): string {
  // A km says all that the other forms of a place do.
  const hasKm = echo.rows.some(({ field }) => field === 'mileage');
  const isTold = ({ field }: Row): boolean => !hasKm || (field !== 'pos' && field !== 'intrinsicCoord');
  const changed = echo.rows.filter(isTold).map(({ field, mine, theirs }) => `${field} stays ${mine}, not ${theirs}`);
  const fate = { added: 'stays removed', removed: 'stays', changed: changed.join('; ') }[echo.change];
  return printable(`  ${nameOf(echo)}: ${fate}`);
}

function printAsJson({ arrivals, echoes, questions }: Review): void {
  const listed = ({ id, change, rows }: Arrival): object => ({ id, change, fields: rows });
  const conflicts = questions.map(({ id, type, message, rows, choice, track, mileage, who }) => ({
    ...{ id, type, message, fields: rows, choice },
    ...{ track, mileage, who },
  }));
  printJson({ incoming: arrivals.map(listed), conflicts, echoes: echoes.map(listed) });
}

export function printReview(review: Review, { json, dryRun }: { json?: boolean; dryRun?: boolean }): void {
  const { arrivals, echoes, questions, remarks } = review;
  if (json) printAsJson(review);
  else {
    for (const { id, change, rows } of dryRun ? arrivals : [])
      print(printable(`${id} ${change} ${rows.map(({ field }) => field).join(', ')}`.trim()));
    const open = questions.filter(({ choice }) => choice === null);
    (open.length > 0 ? open : questions).forEach(printQuestion);
  }
  const counts = ['added', 'changed', 'removed'].map(
    (change) => `${arrivals.filter((arrival) => arrival.change === change).length} ${change}`,
  );
  tell([`Assets that come in: ${counts.join(', ')}.`, ...remarks].join('\n'));
  if (echoes.length === 0) return;
  const assets = counted(echoes.length, 'asset');
  tell(`For ${assets} the file is an echo of earlier work that was changed since, so yours stands:`);
  for (const echo of echoes.slice(0, MOST_LISTED)) tell(echoText(echo));
}
