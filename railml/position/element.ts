import { isValidToday } from '../document/validity.ts';
import type { Node } from '../nodes.ts';
import { buildMileage } from './build-mileage.ts';
import { directionByNeighbours, type Network } from './direction.ts';
import { ROUNDING, type KnownPoint } from './known-points.ts';
import { lengthOf, type Length } from './length.ts';
import { isCoarse } from './levels.ts';
import type { NodesWithLines } from './line.ts';
import type { Mileage } from './mileage.ts';
import { boundsAmong } from './ranges.ts';
import { jumpsOn, statementsOn, type Statement } from './statements.ts';
import type { Heading } from './types.ts';

/** What a system is to an element, from the fittest to be shown as its km to the least. */
export const GRADES = { line: 0, probableTape: 1, expired: 2, tape: 3 } as const;

/** How far an element without a length is taken to run on. */
const UNBOUNDED = 1e7;
/** Metres: what rounding in a file can add to a length. */
export const LENGTH_SLACK = 0.005;

type Surroundings = NodesWithLines & { readonly topology: Network<NetElement> };

/** A piece of railway with its length and, for each line, its mileage. All measures here are in metres. */
export class NetElement {
  readonly node: Node;
  readonly key: number;
  readonly id: string;
  readonly length: number | null;
  readonly lengthSource: Length['source'] | undefined;
  /** The `pos` of its start. */
  readonly start: number;
  /** Whether it can be left between its ends, as a railML 2 track can. */
  readonly hasBranches: boolean;
  readonly #model: Surroundings;
  readonly #mileages = new Map<string, Mileage | undefined>();
  readonly #grades = new Map<string, number>();
  #statements: Statement[] | undefined;
  #systems: string[] | undefined;

  constructor(model: Surroundings, node: Node) {
    this.#model = model;
    this.node = node;
    this.key = node.key;
    this.id = node.id ?? '';
    this.start = node.details.geometry?.start ?? 0;
    this.hasBranches = node.details.geometry?.ports !== undefined;
    const length = lengthOf(model, node, () => this.statements);
    this.length = length?.metres ?? null;
    this.lengthSource = length?.source;
  }

  get hasStatedLength(): boolean {
    return this.lengthSource === 'stated';
  }

  /** Whether its shares seem to be those of a drawing: it states no length, and the mileage does not add up with any. */
  isDrawn(system: string | undefined): boolean {
    if (this.hasStatedLength) return false;
    return this.lengthSource === 'estimate' || (this.mileage(system)?.hiddenJumps.length ?? 0) > 0;
  }

  get isCoarse(): boolean {
    return isCoarse(this.#model, this.node);
  }

  get statements(): Statement[] {
    return (this.#statements ??= statementsOn(this.#model, this.node));
  }

  /** The positioning systems that anything is known of here, the fittest to be shown first. */
  get systems(): string[] {
    return (this.#systems ??= [...new Set(this.statements.map(({ system }) => system))].sort(
      (a, b) => this.gradeOf(a) - this.gradeOf(b),
    ));
  }

  holds(offset: number): boolean {
    return offset >= -LENGTH_SLACK && offset <= (this.length ?? Infinity) + LENGTH_SLACK;
  }

  /** Whether the system's mileage runs from 0 at one end to the element's length at the other. */
  #countsItsLength(system: string): boolean {
    const figures = this.statements.flatMap((each) => (each.system === system && each.isFirm ? each.km : []));
    const [lowest, highest] = boundsAmong(figures);
    return lowest === 0 && Math.abs(highest - (this.length ?? Infinity)) <= ROUNDING;
  }

  /** Whether the system goes on counting on a neighbour, as a line does and a tape does not. */
  #runsOn(system: string): boolean {
    const { topology } = this.#model;
    return topology.exits(this).some(({ to }) => {
      const marks = topology.element(to.element)?.node.details.geometry?.marks.filter((mark) => mark[1] === system);
      return marks !== undefined && marks.length > 1 && marks.every(([, , measure]) => measure !== 0);
    });
  }

  gradeOf(system: string): number {
    const grade = this.#grades.get(system) ?? this.#grade(system);
    this.#grades.set(system, grade);
    return grade;
  }

  /** Whether the system merely measures this element, beside a line's km. */
  isTape(system: string): boolean {
    return this.gradeOf(system) === GRADES.tape || this.gradeOf(system) === GRADES.probableTape;
  }

  #grade(system: string): number {
    const { isValid, isRelative, span } = this.#model.topology.line(system);
    const isBesideALine = (): boolean =>
      this.statements.some((other) => other.system !== system && other.isFirm && !this.#countsItsLength(other.system));
    if (isBesideALine() && this.#countsItsLength(system) && !this.#runsOn(system)) {
      const endsWithTheElement = Math.abs((span ?? Infinity) - (this.length ?? 0)) <= ROUNDING;
      return isRelative || endsWithTheElement ? GRADES.tape : GRADES.probableTape;
    }
    return isValid && isValidToday(this.node.details.geometry?.validity?.[system]) ? GRADES.line : GRADES.expired;
  }

  knownPoints(system: string): KnownPoint[] {
    return this.statements.flatMap(({ share, km, isFirm, rising, ...statement }) => {
      const offset = statement.offset ?? (share === 0 ? 0 : (share ?? NaN) * (this.length ?? NaN));
      return statement.system === system && this.holds(offset) ? { offset, km, isFirm, rising } : [];
    });
  }

  /** The model of one line's mileage, or of the fittest. Undefined if the file states none of it here. */
  mileage(system: string | undefined = this.systems[0]): Mileage | undefined {
    if (system === undefined) return undefined;
    if (!this.#mileages.has(system)) this.#mileages.set(system, this.#build(system));
    return this.#mileages.get(system);
  }

  kmAt(offset: number, system: string | undefined): number | null {
    return this.mileage(system)?.at(offset) ?? null;
  }

  #build(system: string): Mileage | undefined {
    const points = this.knownPoints(system);
    if (points.length === 0) return undefined;
    return buildMileage({
      points,
      length: this.length ?? UNBOUNDED,
      isEstimated: this.lengthSource === 'estimate',
      areSidesOrdered: this.node.tag === 'track',
      jumps: jumpsOn(this.#model, this.node, system),
      rising: this.node.details.geometry?.rising,
      // railML 2 mileage rises with `pos` unless the track says otherwise.
      usually: this.node.tag === 'track' ? 1 : undefined,
      askNeighbours: () => directionByNeighbours<NetElement>(this.#model.topology, this, system),
    });
  }

  /** The system whose km names a place. Where one line gives way to another, it is the one stated around the place. */
  lineAt(offset: number): string | undefined {
    const [first, second] = this.systems.filter((system) => this.kmAt(offset, system) !== null);
    if (first === undefined || second === undefined) return first;
    const surrounds = (system: string): boolean => {
      const evidence = this.mileage(system)?.evidence;
      return (
        evidence !== undefined && evidence.isFirm && offset >= evidence.between[0] && offset <= evidence.between[1]
      );
    };
    return this.systems.find((system) => this.gradeOf(system) === this.gradeOf(first) && surrounds(system)) ?? first;
  }

  /** The heading in which a line's mileage rises here, if the file tells. */
  risingAt(offset: number, system?: string): Heading | null {
    const within = Math.min(this.length ?? Infinity, Math.max(0, offset));
    const line = system ?? this.lineAt(within);
    return line === undefined ? null : (this.mileage(line)?.risingAt(within) ?? null);
  }
}
