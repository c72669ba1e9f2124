import { Argument, InvalidArgumentError } from 'commander';
import { KINDS } from '../railml/catalogue/kinds/index.ts';
import { readMileage } from '../railml/catalogue/mileage.ts';
import { typedMetres } from '../railml/fields/input.ts';

export interface JsonOption {
  json?: boolean;
}

export function kindArgument(): Argument {
  return new Argument('<kind>').choices(KINDS);
}

/** Collects KEY=VALUE words. The value is all after the first "=". */
export function assignments(word: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = word.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as KEY=VALUE, or as KEY= to clear the field.');
  return { ...earlier, [word.slice(0, at)]: word.slice(at + 1) };
}

export function portNumber(word: string): number {
  if (!/^\d+$/.test(word) || Number(word) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(word);
}

export function distance(word: string): number {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(word))
    throw new InvalidArgumentError('That can be read in two ways. Leave out the comma, or use a decimal point.');
  const metres = typedMetres(word);
  if (metres === null) throw new InvalidArgumentError('Give it in metres, such as 2 or -0.5.');
  return metres;
}

export function mileage(word: string): number {
  const read = readMileage(word, 'm');
  if (!read) throw new InvalidArgumentError('Give it in metres, or as a km such as 12+345 or "km 12.345".');
  return read.metres;
}
