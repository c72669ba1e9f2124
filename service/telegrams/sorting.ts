import { rollup } from 'd3-array';
import { sendersCalled, statesIdentities } from '../../db/queries/senders.ts';
import type { CheckReader } from '../../db/index/check-reader.ts';
import type { Asset } from '../../railml/model.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Design } from '../../railml/telegram/compare/design.ts';
import { memberAt, type Directory } from '../../railml/telegram/compare/directory.ts';
import { groupText } from '../../railml/telegram/telegram.ts';
import { assetByKey } from '../views/find.ts';
import type { Incoming } from './incoming.ts';

/** Whose the engineer says the telegrams are: all of them, and single ones by their index. Null leaves one out. */
export interface Said {
  all?: number;
  each?: Record<number, number | null>;
}

export interface Sorted extends Incoming {
  /** The balise, or its group if the file does not list it. */
  holder: Asset | undefined;
  /** How that was told, or why it could not be. */
  why: string;
  /** Set if the file gives its groups identities, and none has this one. */
  isStranger: boolean;
  /** Another balise or group, which the file's name points to. */
  namesake: Asset | undefined;
}

type Placed = Pick<Sorted, 'holder' | 'why'> & { isStranger?: boolean };

/** A file's name without its ending, and the words in it that could be a balise's name, such as "B12". */
function namesIn(file: string): string[] {
  const stem = file.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
  return [stem, ...stem.split(/[\s_]+/).filter((word) => /^\p{L}.*\d/u.test(word))].filter(Boolean);
}

function namesakeFinder(model: CheckReader, all: Incoming[]): (file: string) => Asset | undefined {
  const keys = rollup(
    sendersCalled(model, [...new Set(all.flatMap(({ file }) => namesIn(file)))]),
    (found) => found.map(([, key]) => key),
    ([name]) => name,
  );
  return (file) => {
    const named = namesIn(file).flatMap((name) => {
      const [only, other] = keys.get(name) ?? [];
      return only === undefined || other !== undefined ? [] : (model.asset(only) ?? []);
    });
    return named.find(({ kind }) => kind === 'balises') ?? named[0];
  };
}

/** In a group, the header's position tells the balise. */
function within(directory: Directory, asset: Asset, { telegram }: Incoming): Asset {
  if (asset.kind === 'balises') return asset;
  if (asset.kind !== 'balise-groups') throw new Refusal('Only a balise or a balise group has a telegram.');
  return memberAt(directory.designOf(asset), telegram.header.N_PIG)?.balise ?? asset;
}

function inGroup(design: Design, position: number): Placed {
  const [member, { asset, members, label }] = [memberAt(design, position), design];
  if (member) return { holder: member.balise, why: 'By its header' };
  const couldBeListed = members.some((each) => each.position === null || each.position === position);
  if (asset.kind === 'balise-groups' && !couldBeListed) return { holder: asset, why: 'By its header' };
  if (members.length === 1 && couldBeListed && asset.kind === 'balises') return { holder: asset, why: 'By its header' };
  return { holder: undefined, why: `The file does not say which balise of ${label} has position ${position}.` };
}

function byHeader(model: CheckReader, directory: Directory, { telegram: { header, isEtcs } }: Incoming): Placed {
  if (!isEtcs) return { holder: undefined, why: 'Its header names no ETCS balise.' };
  const [design, ...others] = directory.knownAs(header);
  if (design && others.length === 0) return inGroup(design, header.N_PIG);
  if (design) {
    const labels = [design, ...others].map(({ label }) => label).join(' and ');
    return { holder: undefined, why: `Several groups are ${groupText(header)}: ${labels}.` };
  }
  return statesIdentities(model)
    ? { holder: undefined, isStranger: true, why: `No group in the file is ${groupText(header)}.` }
    : { holder: undefined, why: 'The file gives its groups no NID_BG, so a header cannot tell the balise.' };
}

/** The engineer's word comes first, then the header, and only then the file's name. */
export function sortToBalises(model: CheckReader, directory: Directory, all: Incoming[], said: Said): Sorted[] {
  const namesakeOf = namesakeFinder(model, all);
  return all.map((incoming): Sorted => {
    const key = said.each?.[incoming.index] === undefined ? said.all : said.each[incoming.index];
    const plain = { ...incoming, isStranger: false, namesake: undefined };
    if (key === null) return { ...plain, holder: undefined, why: 'You have left it out.' };
    if (key !== undefined)
      return { ...plain, holder: within(directory, assetByKey(model, key), incoming), why: 'As you say' };

    const [placed, named] = [byHeader(model, directory, incoming), namesakeOf(incoming.file)];
    const namesake = named && within(directory, named, incoming);
    if (!placed.holder && namesake) return { ...plain, holder: namesake, why: 'By the name of its file' };
    return { ...plain, ...placed, namesake: namesake?.key === placed.holder?.key ? undefined : namesake };
  });
}
