import { sourceValues } from '../assets/differences.ts';
import { groupOf } from '../assets/groups.ts';
import type { Values } from '../catalogue/field.ts';
import { itemsOf, numberOf, sameValue, textOf } from '../catalogue/values.ts';
import { isReferenceAttribute } from '../document/facts.ts';
import { idKeyOf } from '../edits/create.ts';
import { durationSeconds } from '../fields/codec.ts';
import { ownValues, type Model } from '../model.ts';
import { extentOf } from '../position/extent.ts';
import { positionOf } from '../position/position.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseElement } from '../xml/parse.ts';
import { traitsOf, type Surroundings } from './likeness.ts';
import type { Candidate } from './match.ts';
import { EXISTS, HOST, stateFields, stateOf } from './state.ts';

/** An asset's record in one revision of a file. */
export interface Entry extends Candidate {
  key: number;
  /** As imported, and as it stands. In the newer file the two are the same. */
  base: Values;
  now: Values;
}

export interface Whereabouts {
  key: number;
  tag: string;
  host: number | null;
  /** The ids of the railML 2 track that it was imported in, and of the one that it is in. */
  hostIds: (string | null)[];
  isEdited: boolean;
}

function valuesText(model: Model, tag: string, values: Values): string {
  const state = stateOf(model, values);
  const said = stateFields(model.dialect.version, tag).filter(
    ({ key, type, readOnly }) => key in state && type !== 'id' && type !== 'reference' && !readOnly,
  );
  return JSON.stringify(said.map(({ key }) => [key, state[key]]));
}

function siteOf(
  model: Model,
  key: number,
  host: number | null,
  values: Values,
): Pick<Surroundings, 'mileage' | 'lane' | 'element'> {
  const node = model.node(key);
  if (node?.tag === 'track') return { mileage: extentOf(model, node).range?.[0] ?? null, lane: null, element: null };
  const { element, share, mileage } = positionOf(model, { host }, values);
  // Of a track that was renamed on site, the office knows the old name.
  const track = element && model.topology.trackAt(element, share);
  const name =
    track &&
    model.topology.remember(`imported name ${track.key}`, () => textOf(sourceValues(model, track.key)['name']));
  return { mileage, lane: element ? `${name} ${Math.round(element.length ?? 0)}` : null, element: element?.id ?? null };
}

export function entryOf(model: Model, { key, tag, host, hostIds, isEdited }: Whereabouts): Entry {
  const node = model.node(key);
  const isNew = isEdited && model.sourceXml(key) === null;
  const own = [isNew ? undefined : isEdited ? sourceValues(model, key) : ownValues(node), node && ownValues(node)];
  const hosts = [isEdited ? model.firstHost(key) : host, host];
  const [imported, current] = own.map((values, index) => {
    const hostId = hostIds[index] ?? null;
    return values && { ...stateOf(model, values), ...(hostId === null ? {} : { [HOST]: hostId }) };
  });
  const group = node && groupOf(model, node);
  const stated = own.slice(0, isEdited ? 2 : 1).filter((values) => values !== undefined);
  return {
    key,
    tag,
    isNew,
    ids: [...new Set(stated.flatMap((values) => textOf(values[idKeyOf(tag)]) ?? []))],
    traits: stated.map((values) =>
      traitsOf(values, {
        group: group && ownValues(group),
        content: valuesText(model, tag, values),
        ...siteOf(model, key, hosts[own.indexOf(values)] ?? host, values),
      }),
    ),
    base: imported ?? {},
    now: current ?? { ...imported, [EXISTS]: null },
  };
}

const UNSAID = /^(id|measure|xmlns(:.*)?)$/;

/** Numbers, booleans and durations have several spellings. */
function plain(text: string): string | number {
  const word = text.trim();
  return { true: 1, false: 0 }[word] ?? durationSeconds(word) ?? numberOf(word) ?? word;
}

/** All that a record's attributes say, fields or not, without the ids that an exporter may deal out anew. */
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
