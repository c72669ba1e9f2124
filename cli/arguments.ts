import { Argument, InvalidArgumentError } from 'commander';
import { KINDS } from '../railml/catalogue/kinds/index.ts';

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
