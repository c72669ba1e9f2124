import { group } from 'd3-array';
import type { Role } from '../catalogue/telegrams.ts';
import { decodeTelegram } from './decode/decode.ts';
import { userBitsOf, type Reading } from './read/reading.ts';
import { groupsNamedIn, type Identity, type Telegram } from './telegram.ts';

/** A telegram as a site record. */
export interface TelegramRecord extends Reading {
  role: Role;
  /** The file that it came from. Empty if it was pasted. */
  source: string;
  /** The same on all that were kept together. */
  batch: string;
  /** The batches that counted for its balise when it was kept. They are older, whatever the laptops' clocks say. */
  follows: string[];
}

/** A telegram that is said to be a balise's. Where the file does not list that balise, `node` is its group. */
export interface Held {
  id: string;
  node: number;
  record: TelegramRecord;
  telegram: Telegram;
  /** Whether a site record says that the unit has been replaced since. */
  isOfReplacedUnit: boolean;
}

export function decodeReading(reading: Reading): Telegram {
  return decodeTelegram(userBitsOf(reading));
}

function nameOf({ NID_C, NID_BG }: Identity): string {
  return `${NID_C} ${NID_BG}`;
}

function identitiesIn({ header, packets }: Telegram): Identity[] {
  return [header, ...packets.flatMap((packet) => groupsNamedIn(packet, header))];
}

/** The telegrams that are not struck out. */
export class Holdings {
  /** The oldest first. */
  readonly all: readonly Held[];
  readonly #order: Map<Held, number>;
  readonly #byNode: Map<number, Held[]>;
  readonly #byIdentity: Map<string, { held: Held }[]>;

  constructor(all: readonly Held[]) {
    this.all = all;
    this.#order = new Map(all.map((held, index) => [held, index]));
    this.#byNode = group(all, ({ node }) => node);
    const mentions = all.flatMap((held) => identitiesIn(held.telegram).map((each) => ({ held, name: nameOf(each) })));
    this.#byIdentity = group(mentions, ({ name }) => name);
  }

  get nodes(): number[] {
    return [...this.#byNode.keys()];
  }

  /** The oldest first. */
  on(nodes: number[]): Held[] {
    const placeOf = (held: Held): number => this.#order.get(held) ?? 0;
    return [...new Set(nodes)].flatMap((node) => this.#byNode.get(node) ?? []).sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** Those that name a group, in their header or in a packet. */
  naming(identity: Identity): Held[] {
    return this.#byIdentity.get(nameOf(identity))?.map(({ held }) => held) ?? [];
  }
}
