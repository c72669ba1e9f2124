import { basename } from 'node:path';
import { z } from 'zod';
import { backupsOf } from '../files/backups.ts';
import { restoreBackup } from '../update-and-merge/restore.ts';
import { method } from './method.ts';
import { key, none, text } from './schemas.ts';

const decisions = z.object({
  choices: z.record(z.string(), z.enum(['mine', 'theirs', 'same', 'different'])),
  prefer: z.enum(['mine', 'theirs']).optional(),
  newer: z.enum(['mine', 'theirs']).optional(),
});

/** The page's requests for updating, merging and backups. The host has already handed over the file. */
export const EXCHANGE_METHODS = {
  review: method(decisions.extend({ limit: key }), (session, args) => {
    const { arrivals, echoes, ...review } = session.review.exchange.review(args);
    const counts = { added: 0, changed: 0, removed: 0 };
    for (const { change } of arrivals) counts[change]++;
    return {
      ...review,
      counts,
      arrivals: arrivals.slice(0, args.limit),
      echoCount: echoes.length,
      echoes: echoes.slice(0, args.limit),
    };
  }),
  bringIn: method(decisions, (session, args) => session.review.commit(args)),
  dropExchange: method(none, (session) => session.review.drop()),
  offer: method(none, ({ review }) => (review.offered === undefined ? null : basename(review.offered))),
  answerOffer: method(z.object({ answer: z.enum(['update', 'separately', 'no']) }), (session, { answer }) =>
    session.answerOffer(answer),
  ),
  recover: method(none, (session) => session.damage.recover(session)),
  backups: method(none, ({ workspace }) => backupsOf(workspace.path)),
  restoreBackup: method(z.object({ name: text }), (session, { name }) =>
    session.task.run(() => restoreBackup(session.workspace, name)),
  ),
};
