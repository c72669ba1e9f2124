import { groupOf } from '../assets/groups.ts';
import { idKeyOf } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { itemsOf, numberOf, sameValue, textOf } from '../catalogue/values.ts';
import { isReferenceAttribute } from '../document/facts.ts';
import { durationSeconds } from '../fields/codec.ts';
import { earlierStates } from '../history/past.ts';
import type { FieldHistory, History } from '../history/types.ts';
import { headsOf } from '../history/versions.ts';
import type { Model } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { extentOf } from '../position/extent.ts';
import { positionOfSpots } from '../position/position.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseElement } from '../xml/parse.ts';
import { placingIn } from './carry-place.ts';
import { traitsOf, type Surroundings, type Traits } from './likeness.ts';
import type { Candidate } from './match.ts';
import { EXISTS, stateFields } from './state.ts';

/** An asset's entity as one workspace has it. */
export interface StoredEntity {
  key: number;
  tag: string;
  /** Whether the source lacks it. */
  isNew: boolean;
  /** Its state in the source, and as it is or last was. */
  base: Values;
  now: Values;
  history: History;
}

/** Whether several entities have one railML 2 code, which then identifies none of them. */
type IsShared = (tag: string, code: string | null) => boolean;

const MOST_EARLIER = 8;

function valuesText(model: Model, tag: string, state: Values): string {
  const said = stateFields(model.dialect.version, tag).filter(
    ({ key, type, readOnly }) => (state[key] ?? null) !== null && type !== 'id' && type !== 'reference' && !readOnly,
  );
  return JSON.stringify(said.map(({ key }) => [key, state[key]]));
}

function siteOf(model: Model, key: number, state: Values): Pick<Surroundings, 'mileage' | 'lane' | 'element'> {
  const node = model.node(key);
  if (node?.tag === 'track') return { mileage: extentOf(model, node).range?.[0] ?? null, lane: null, element: null };
  const { host, spots } = placingIn(model, state);
  const { element, share, mileage } = positionOfSpots(model, host, spots);
  // Of a track that was renamed on site, the office knows the old name.
  const track = element && model.topology.trackAt(element, share);
  const name =
    track && model.topology.remember(`imported name ${track.key}`, () => textOf(model.sourceValues(track.key)['name']));
  return { mileage, lane: element ? `${name} ${Math.round(element.length ?? 0)}` : null, element: element?.id ?? null };
}

/** An entity in search of its partner. Its traits take work, and are not needed where its names tell. */
export class Entry implements StoredEntity, Candidate {
  declare readonly key: number;
  declare readonly tag: string;
  declare readonly isNew: boolean;
  declare readonly base: Values;
  declare readonly now: Values;
  declare readonly history: History;
  readonly #model: Model;
  readonly #isShared: IsShared;
  #traits: Traits[] | undefined;
  #earlierTraits: Traits[] | undefined;

  constructor(model: Model, stored: StoredEntity, isShared: IsShared) {
    Object.assign(this, stored);
    [this.#model, this.#isShared] = [model, isShared];
  }

  /** As imported, and as edited where that differs. */
  get states(): Values[] {
    if (this.isNew) return [this.now];
    return this.now === this.base || !this.now[EXISTS] ? [this.base] : [this.base, this.now];
  }

  get ids(): string[] {
    return [...new Set(this.states.flatMap((state) => textOf(state[idKeyOf(this.tag)]) ?? []))];
  }

  get exists(): boolean {
    return Boolean(this.now[EXISTS]);
  }

  get hasLeft(): boolean {
    const { office = [], versions = [] } = this.history.fields[EXISTS] ?? {};
    return office.some(([, exists]) => exists) || versions.some(({ value, left }) => value && left !== undefined);
  }

  /** What was added and removed again without ever leaving its workspace is like nothing else. */
  get isTrace(): boolean {
    return this.isNew && !this.now[EXISTS] && !this.hasLeft;
  }

  get traits(): Traits[] {
    return (this.#traits ??= this.states.map((state) => this.#traitsOf(state)));
  }

  /** As it was in earlier exports, which the office may only now have taken over. */
  get earlierTraits(): Traits[] {
    if (this.#earlierTraits) return this.#earlierTraits;
    const hasReplacedWhatLeft = (field: FieldHistory): boolean =>
      field.versions.some((version) => version.left && !headsOf(field).includes(version));
    const isWorthIt = Object.values(this.history.fields).some(hasReplacedWhatLeft);
    const states = isWorthIt ? earlierStates(this.history, { ...this.now, [EXISTS]: true }) : [];
    return (this.#earlierTraits = states.slice(0, MOST_EARLIER).map((state) => this.#traitsOf(state)));
  }

  /** An addition may have gone out under the id that a colleague gave it. */
  get earlierIds(): string[] {
    const versions = this.isNew ? (this.history.fields[idKeyOf(this.tag)]?.versions ?? []) : [];
    return versions.flatMap(({ value }) => textOf(value) ?? []);
  }

  #traitsOf(state: Values): Traits {
    const [model, { key, tag }] = [this.#model, this];
    const group = groupOf(model, model.node(key) ?? this.#asNode(state));
    const content = valuesText(model, tag, state);
    const own = this.#isShared(tag, textOf(state['code'])) ? { ...state, code: null } : state;
    return traitsOf(this.tag, own, { group: group && ownValues(group), content, ...siteOf(model, key, state) });
  }

  #asNode(values: Values): Node {
    return { key: this.key, tag: this.tag, parent: null, host: null, id: null, name: null, details: { values } };
  }
}

const UNSAID = /^(id|measure|xmlns(:.*)?)$/;

/** Numbers, booleans and durations have several spellings. */
function plain(text: string): string | number {
  const word = text.trim();
  return { true: 1, false: 0 }[word] ?? durationSeconds(word) ?? numberOf(word) ?? word;
}

/** All that an entity's attributes say, fields or not, without the ids that an exporter may deal out anew. */
export function contentOf(model: Model, xml: string): string {
  const bare = (name: string): string => name.replace(/.*:/, '');
  const content = ({ name, attributes, children }: XmlElement): string => {
    const said = Object.entries(attributes).filter(([key]) => !UNSAID.test(key) && !isReferenceAttribute(key));
    return `${bare(name)}(${said
      .map(([key, text]) => `${bare(key)}=${plain(text)}`)
      .sort()
      .join()})[${children.map(content).sort().join()}]`;
  };
  return content(parseElement(xml, model.dialect));
}

/** Another order of the same names makes another one the first, which is no change. */
export function withNamesAsIn(base: Values, state: Values): Values {
  const all = (values: Values): string[] =>
    [`${String(values['name'])}@${String(values['name.language'])}`, ...itemsOf(values['otherNames'])].sort();
  if (base['name'] === state['name'] || !sameValue(all(base), all(state))) return state;
  return {
    ...state,
    ...Object.fromEntries(
      ['name', 'name.language', 'name.description', 'otherNames'].map((key) => [key, base[key] ?? null]),
    ),
  };
}
