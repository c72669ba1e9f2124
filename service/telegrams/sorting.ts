import type { CheckReader } from '../../db/index/check-reader.ts';
import { statesIdentities } from '../../db/queries/senders.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { hasUnlistedBalises, type Design } from '../../railml/telegram/compare/design.ts';
import { memberAt, type Directory } from '../../railml/telegram/compare/directory.ts';
import { groupText } from '../../railml/telegram/telegram.ts';
import { assetByKey } from '../views/find.ts';
import { hasNumber, namesakesOf, numbersIn } from './file-names.ts';
import type { Incoming } from './incoming.ts';

/** Whose the engineer says the telegrams are: all of them, and single ones by their index. Null leaves one out. */
export interface Said {
  all?: number;
  each?: Record<number, number | null>;
}

interface Placed {
  /** The balise, or its group if the railML does not list it. */
  holder?: Asset;
  /** How that was told, or why it could not be. */
  why: string;
  /** Set if the railML gives its groups identities, and none has this one. */
  isStranger?: boolean;
  /** Other balises or groups that it may be from, for the engineer to choose. */
  rivals?: Asset[];
}

export type Sorted = Incoming & Placed;

/** In a group, the header's position tells the balise. */
function within(directory: Directory, asset: Asset, { telegram }: Incoming): Asset {
  if (asset.kind === 'balises') return asset;
  if (asset.kind !== 'balise-groups') throw new Refusal('Only a balise or a balise group has a telegram.');
  return memberAt(directory.designOf(asset), telegram.header.N_PIG)?.balise ?? asset;
}

function inGroup(design: Design, position: number): Placed {
  const { asset, members, label } = design;
  const isUnlisted = hasUnlistedBalises(design) && members.every((each) => each.position !== position);
  const isAlone = asset.kind === 'balises' && members.length === 1 && members[0]?.position === null;
  const holder = memberAt(design, position)?.balise ?? (isUnlisted || isAlone ? asset : undefined);
  return {
    holder,
    why: holder ? 'By its header' : `The railML does not say which balise has position ${position} in ${label}.`,
  };
}

function byHeader(model: CheckReader, directory: Directory, { telegram: { header, isEtcs } }: Incoming): Placed {
  if (!isEtcs) return { why: 'Its header names no ETCS balise.' };
  const designs = directory.knownAs(header);
  if (designs.length > 1) {
    const labels = designs.map(({ label }) => label).join(' and ');
    return { why: `Several groups are ${groupText(header)}: ${labels}.`, rivals: designs.map(({ asset }) => asset) };
  }
  if (designs[0]) return inGroup(designs[0], header.N_PIG);
  return statesIdentities(model)
    ? { isStranger: true, why: `No group in the railML is ${groupText(header)}.` }
    : { why: 'The railML gives its groups no NID_BG, so a header cannot tell the balise.' };
}

/** The balise that a file's name points to, if that is not `holder`. */
function rivalByName(directory: Directory, incoming: Incoming, named: Asset[], holder?: Asset): Asset | undefined {
  const groupOf = (asset: Asset): number => directory.designOf(asset).asset.key;
  const isAtHome = (asset: Asset): boolean => holder !== undefined && groupOf(asset) === groupOf(holder);
  // In "1206_B1", B1 means the first balise of BG 1206, though another group may have one of that name.
  const namesItsGroup = named.some(isAtHome) || (holder && hasNumber(incoming.file, incoming.telegram.header.NID_BG));
  const meant = namesItsGroup ? named.filter(isAtHome) : named;
  const balises = meant.filter(({ kind }) => kind === 'balises');
  const candidates = (balises.length > 0 ? balises : meant).map((asset) => within(directory, asset, incoming));
  return candidates.some(({ key }) => key === holder?.key) ? undefined : candidates[0];
}

/** The same by the numbers in the name. Tools count positions from 0 or from 1, so either fits. */
function rivalByNumbers(
  directory: Directory,
  { file, telegram: { header } }: Incoming,
  holder?: Asset,
): Asset | undefined {
  const numbers = holder && numbersIn(file, header.NID_C);
  const [design, other] = numbers ? directory.stating({ ...header, NID_BG: numbers.NID_BG }) : [];
  if (!numbers || !design || other) return undefined;
  const { position } = numbers;
  const fits = numbers.NID_BG === header.NID_BG && (position === null || [0, 1].includes(position - header.N_PIG));
  if (fits) return undefined;
  const balise = memberAt(design, position ?? header.N_PIG)?.balise;
  const rival = balise ?? (numbers.NID_BG === header.NID_BG ? undefined : design.asset);
  return rival?.key === holder?.key ? undefined : rival;
}

/** The engineer's word comes first. Where the header and the file's name disagree, only that can tell. */
export function sortToBalises(model: CheckReader, directory: Directory, all: Incoming[], said: Said): Sorted[] {
  const namesakes = namesakesOf(model, [...new Set(all.map(({ file }) => file))]);
  const place = (incoming: Incoming): Placed => {
    const own = said.each?.[incoming.index];
    if (own === null) return { why: 'You have left it out.' };
    const key = own ?? said.all;
    const told = key === undefined ? undefined : within(directory, assetByKey(model, key), incoming);
    const placed = told ? { holder: told, why: 'As you say' } : byHeader(model, directory, incoming);
    if (own !== undefined) return placed;
    const named = namesakes.get(incoming.file) ?? [];
    const rival =
      rivalByName(directory, incoming, named, placed.holder) ?? rivalByNumbers(directory, incoming, placed.holder);
    if (!rival) return placed;
    if (!placed.holder) return { holder: rival, why: 'By the name of its file' };
    if (told)
      return { ...placed, why: `As you say, though its file is named after ${labelOf(rival)}`, rivals: [rival] };
    const why = `Its file is named after ${labelOf(rival)}, but its header is that of ${labelOf(placed.holder)}.`;
    return { why, rivals: [rival, placed.holder] };
  };
  return all.map((incoming) => ({ ...incoming, ...place(incoming) }));
}
