import { rollup } from 'd3-array';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { sendersCalled } from '../../db/queries/senders.ts';
import type { Asset } from '../../railml/model.ts';

// A balise with its neighbour's telegram agrees with the neighbour's design. Only its file's name can give it away.

const MOST_WORDS = 6;

/** As SQLite's lower() does. */
function inLowerCase(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

function stemOf(file: string): string {
  return inLowerCase(file.replace(/^.*[\\/]/, '').replace(/\.\w+$/, ''));
}

/** The whole name, and each run of its words that has a letter and a digit: "A" or "1" would match by chance. */
function partsOf(file: string): string[] {
  const stem = stemOf(file);
  const words = [...stem.matchAll(/[\p{L}\d]+/gu)];
  const runs = words.flatMap((first, at) =>
    words.slice(at, at + MOST_WORDS).map((last) => stem.slice(first.index, last.index + last[0].length)),
  );
  const likely = runs.filter((run) => /\p{L}/u.test(run) && /\d/.test(run));
  // "BG1207" is "BG 1207".
  const respelled = likely.flatMap((run) => ['', ' ', '-'].map((gap) => run.replace(/(?<=^\p{L}+)[ _-]?(?=\d)/u, gap)));
  return [...new Set([stem, ...likely, ...respelled])].filter(Boolean);
}

/** For each file, the balises and groups that it is named after. "B1.2" is not named after B1, if there is a B1.2. */
export function namesakesOf(model: CheckReader, files: string[]): Map<string, Asset[]> {
  const keysByName = rollup(
    sendersCalled(model, [...new Set(files.flatMap(partsOf))]),
    (found) => found.map(([, key]) => key),
    ([name]) => name,
  );
  const named = (file: string): Asset[] => {
    const known = partsOf(file).filter((part) => keysByName.has(part));
    const longest = known.filter((part) => known.every((other) => other === part || !other.includes(part)));
    const unique = longest.map((part) => keysByName.get(part) ?? []).filter(({ length }) => length === 1);
    return unique.flat().flatMap((key) => model.asset(key) ?? []);
  };
  return new Map(files.map((file) => [file, named(file)]));
}

export function hasNumber(file: string, number: number): boolean {
  return stemOf(file).match(/\d+/g)?.map(Number).includes(number) ?? false;
}

/** The NID_BG and the position in names such as "BG1207_0" and "999-01207-1", where 999 is the header's NID_C. */
export function numbersIn(file: string, NID_C: number): { NID_BG: number; position: number | null } | undefined {
  const pattern = new RegExp(
    String.raw`(?:(?<![a-z])bg[ _-]?|(?<!\d)0*${NID_C}[ _-])(\d{1,5})(?!\d)(?:[ _-](\d)(?![\da-z]))?`,
  );
  const [, group, position] = pattern.exec(stemOf(file)) ?? [];
  return group === undefined
    ? undefined
    : { NID_BG: Number(group), position: position === undefined ? null : Number(position) };
}
