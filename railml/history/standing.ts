import type { Value } from '../catalogue/field.ts';
import { sameMeaning } from '../merge/state.ts';
import { rankIn, type Lineage } from './lineage.ts';
import type { FieldHistory, FieldVersion } from './types.ts';

// Which value a field's history leaves standing. This is the one place that decides it, for updates and merges alike.

/** A value that a crew or the office gave the field. */
interface Statement {
  value: Value;
  /** Of a crew's, the revision that its author was on. Of the office's, the first one that has it. */
  rank: number;
  /** Unset for the office's. */
  version?: FieldVersion;
  /** All that it has replaced, directly or not. */
  past: Set<Statement>;
  /** The crews' statements that this one of the office's only repeats. */
  echoes: Statement[];
  /** Whether the office goes back with it to a value that a crew corrected. */
  isReturn: boolean;
}

export interface Contender {
  value: Value;
  /** Unset for the office's. */
  version?: FieldVersion;
}

export interface Standing {
  /** What nobody has replaced. Their values differ only in a dispute. */
  contenders: Contender[];
  /** Undefined where somebody has to decide. */
  value: Value | undefined;
  /** What the contenders started from. Undefined if there is only one. */
  base: Value | undefined;
  /** The crews' versions that the office's latest value repeats. */
  echoed: FieldVersion[];
  /** Whether the office has gone back to a value that a crew corrected, and nobody has answered that. */
  isReturn: boolean;
}

function addAll(set: Set<Statement>, statements: Iterable<Statement>): void {
  for (const statement of statements) set.add(statement);
}

/** Something is always left. */
function without(statements: Statement[], drops: (statement: Statement) => boolean): Statement[] {
  const rest = statements.filter((statement) => !drops(statement));
  return rest.length > 0 ? rest : statements;
}

function crewStatements(versions: FieldVersion[], lineage: Lineage): Statement[] {
  const byToken = new Map<string, Statement>();
  for (const version of versions) {
    const [value, rank] = [version.value, rankIn(lineage, version.seen)];
    byToken.set(version.token, { value, rank, version, past: new Set(), echoes: [], isReturn: false });
  }
  const replacedBy = ({ version }: Statement): Statement[] =>
    version?.replaces.flatMap((token) => byToken.get(token) ?? []) ?? [];
  for (const statement of byToken.values()) {
    addAll(statement.past, replacedBy(statement));
    // A set is also iterated over what is added on the way.
    for (const earlier of statement.past) addAll(statement.past, replacedBy(earlier));
  }
  return [...byToken.values()];
}

class Chronicle {
  readonly #field: string;
  readonly #lineage: Lineage;
  readonly crews: Statement[];
  readonly office: Statement[] = [];

  constructor(field: string, { office, versions }: FieldHistory, lineage: Lineage) {
    [this.#field, this.#lineage] = [field, lineage];
    this.crews = crewStatements(versions, lineage);
    for (const [revision, value] of office) this.office.push(this.#read(value, rankIn(lineage, revision)));
    for (const statement of this.crews) this.#addOfficePast(statement);
  }

  #same(a: Value | undefined, b: Value | undefined): boolean {
    return sameMeaning(this.#field, a, b);
  }

  /** An office file has values only, so what each one means is told from what went before it. */
  #read(value: Value, rank: number): Statement {
    const previous = this.office.at(-1);
    if (!previous) return { value, rank, past: new Set(), echoes: [], isReturn: false };
    const earlier = this.crews.filter((crew) => crew.rank < rank);
    const outdated = new Set(this.office.flatMap(({ past }) => [...past]));
    const shown = this.office.flatMap(({ echoes }) => echoes);
    const echoes = earlier.filter((crew) => {
      const left = crew.version?.left;
      const couldBeKnown = left !== undefined && rankIn(this.#lineage, left) < rank;
      return couldBeKnown && this.#same(crew.value, value) && !outdated.has(crew);
    });

    const withPast = (statements: Statement[]): Statement[] => statements.flatMap((each) => [each, ...each.past]);
    // A correction counts once the office has shown it, or where the crew has seen the value that the office now drops.
    const inForce = new Set(withPast([...shown, ...earlier.filter((crew) => crew.rank >= previous.rank)]));
    const isCorrected = [...inForce].some((crew) => this.#corrects(crew, value, earlier));
    // A still older master drops a crew's value as well.
    const isOlder = previous.echoes.length > 0 && this.office.some((each) => this.#same(each.value, value));
    const isReturn = echoes.length === 0 && (isCorrected || isOlder);

    // Only a value of the office's own is known to replace the crews' that it has shown. An export or an older
    // master may be taken over without a look at what that drops.
    const isOwn = echoes.length === 0 && !isReturn;
    const seenBy = (crew: Statement): Statement[] =>
      this.office.flatMap((each) => (each.rank <= crew.rank ? each.echoes : []));
    const behindEchoes = echoes.flatMap((crew) => [...crew.past, ...seenBy(crew)]);
    const replaced = isReturn ? [] : [...outdated, ...(isOwn ? shown : behindEchoes)];
    return { value, rank, past: new Set([...this.office, ...replaced]), echoes, isReturn };
  }

  #corrects(crew: Statement, value: Value, others: Statement[]): boolean {
    const { cause, before, isBeforeUnknown } = crew.version ?? {};
    if (cause === 'consequence' || !(isBeforeUnknown ?? this.#same(before, value))) return false;
    const isTakenBack = (other: Statement): boolean =>
      (other === crew || other.past.has(crew)) && this.#same(other.value, value);
    return !others.some(isTakenBack);
  }

  /** A crew replaces the office's value that it sees, and any that only repeats what it has replaced. */
  #addOfficePast({ rank, past }: Statement): void {
    const seen = this.office.findLast((statement) => statement.rank <= rank) ?? this.office[0];
    if (seen) addAll(past, [seen, ...seen.past, ...seen.echoes]);
    addAll(
      past,
      this.office.filter(({ echoes }) => echoes.some((crew) => past.has(crew))),
    );
  }

  #lastSeenBy({ past }: Statement): Statement | undefined {
    return this.office.findLast((statement) => past.has(statement));
  }

  /** What stood in the part of the history that both have behind them. Undefined if that was in dispute. */
  baseOf(one: Statement, other: Statement): Value | undefined {
    if (!one.version || !other.version) return this.#lastSeenBy(one.version ? one : other)?.value;
    const isCommon = (statement: Statement): boolean =>
      other.past.has(statement) && !statement.past.has(one) && !statement.past.has(other);
    return this.agreed(this.contenders([...one.past].filter(isCommon)));
  }

  /** Whether a crew had ended up at the office's value when the office changed that. */
  #isOvertaken({ version, value, past }: Statement, among: Statement[]): boolean {
    return this.office.some((statement, at) => {
      const next = this.office[at + 1];
      const isNews = next && among.includes(next) && !past.has(next);
      return version && isNews && past.has(statement) && this.#same(statement.value, value);
    });
  }

  /**
   * A side that has ended up where both started has changed nothing. Nor has one that answered as the other once
   * did, or that only drew a consequence from what the other knew too.
   */
  #givesWay(head: Statement, other: Statement): boolean {
    if (head.isReturn || this.#same(head.value, other.value)) return false;
    const cause = head.version?.cause;
    const knewAsMuch = ({ past }: Statement): boolean => [...head.past].every((statement) => past.has(statement));
    const knewItsGrounds = [...head.past].every((statement) => !statement.version || other.past.has(statement));
    if (cause === 'consequence' && knewItsGrounds) return true;
    if (cause && [...other.past].some((each) => this.#same(each.value, head.value) && knewAsMuch(each))) return true;
    const base = this.baseOf(head, other);
    return base !== undefined && this.#same(base, head.value);
  }

  contenders(among: Statement[]): Statement[] {
    // Workspaces of format 1 may each have the other's version as the earlier one.
    const isReplaced = (statement: Statement): boolean =>
      among.some((other) => other.past.has(statement) && !statement.past.has(other));
    const unreplaced = among.filter((statement) => statement.echoes.length === 0 && !isReplaced(statement));
    const heads = without(unreplaced, (statement) => this.#isOvertaken(statement, among));
    return without(heads, (head) => heads.some((other) => this.#givesWay(head, other)));
  }

  agreed([first, ...others]: Statement[]): Value | undefined {
    return others.every(({ value }) => this.#same(value, first?.value)) ? first?.value : undefined;
  }
}

export function standingOf(field: string, history: FieldHistory, lineage: Lineage): Standing {
  const chronicle = new Chronicle(field, history, lineage);
  const { crews, office } = chronicle;
  const contenders = chronicle.contenders([...office, ...crews]);
  const isReturn = contenders.some((statement) => statement.isReturn);
  const [first] = contenders;
  const rival = contenders.find(({ value }) => !sameMeaning(field, value, first?.value)) ?? contenders[1];
  const common = first && rival && chronicle.baseOf(first, rival);
  const seenByBoth = office.findLast((statement) => first?.past.has(statement) && rival?.past.has(statement));
  return {
    contenders,
    value: isReturn ? undefined : chronicle.agreed(contenders),
    base: isReturn ? office.at(-2)?.value : rival && (common === undefined ? (seenByBoth ?? office[0])?.value : common),
    echoed: office.at(-1)?.echoes.flatMap(({ version }) => version ?? []) ?? [],
    isReturn,
  };
}
