import { z } from 'zod';
import { requireMeta } from '../../db/file/meta.ts';
import { MOST_TELEGRAMS_AT_ONCE, ROLES } from '../../railml/catalogue/telegrams.ts';
import { keepTelegrams, withdrawTelegram } from '../telegrams/actions.ts';
import { tryTelegrams } from '../telegrams/comparison.ts';
import { readDelivery, type Delivery } from '../telegrams/incoming.ts';
import { groupsWithTelegrams, SELECTIONS, telegramsOfAsset } from '../telegrams/overview.ts';
import { previewOf } from '../telegrams/preview.ts';
import { sampleTelegrams } from '../telegrams/sample.ts';
import { action, method, view } from './method.ts';
import { key, none, text } from './schemas.ts';

/** Telegram files are so small that the page holds them, and sends them with each question. */
const given = z.object({
  files: z.array(z.object({ name: text, base64: z.string() })).max(MOST_TELEGRAMS_AT_ONCE),
  role: z.enum(ROLES),
  said: z.object({ all: key.optional(), each: z.record(z.string(), key.nullable()).optional() }).default({}),
});

function deliveryOf({ files, role }: z.infer<typeof given>): Delivery {
  return readDelivery(
    files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') })),
    role,
  );
}

/** The page's requests for balise telegrams. */
export const TELEGRAM_METHODS = {
  previewTelegrams: view(given, (model, args) => {
    const { telegrams, refused } = deliveryOf(args);
    return previewOf(model, tryTelegrams(model, telegrams, args.said), refused);
  }),
  addTelegrams: action(given, (store, args) =>
    keepTelegrams(store, tryTelegrams(store, deliveryOf(args).telegrams, args.said)),
  ),
  withdrawTelegram: action(z.object({ id: text }), (store, { id }) => withdrawTelegram(store, id)),
  telegramsOf: view(z.object({ key }), (model, args) => {
    const asset = model.asset(args.key);
    return asset ? telegramsOfAsset(model, asset) : null;
  }),
  telegramGroups: view(z.object({ which: z.enum(SELECTIONS), limit: key }), (model, { which, limit }) =>
    groupsWithTelegrams(model, which, limit),
  ),
  sampleTelegrams: method(none, ({ samplePath, workspace }) =>
    sampleTelegrams(samplePath, requireMeta(workspace.db, 'source').sha256),
  ),
};
