import type { Values } from '../../railml/catalogue/field.ts';
import { GML } from '../../railml/fields/read.ts';
import type { Asset, Model } from '../../railml/model.ts';
import { descendants } from '../../railml/xml/element.ts';
import { parseForEdit } from '../../railml/xml/parse.ts';
import { textIn } from '../../railml/xml/text.ts';

/** An asset's values for the screen, with the figures of a GML location that is a single point. */
export function withGmlPoint(model: Model, { key, values }: Asset): Values {
  if (values['coordinates'] !== GML) return values;
  const xml = model.xml(key) ?? '';
  const places = [...descendants(parseForEdit(xml, model.dialect))].filter(({ name }) => /(^|:)pos(List)?$/.test(name));
  const [only, other] = places;
  const figures = only && !other && only.name.endsWith('pos') ? textIn(xml, only).split(/\s+/).join(', ') : '';
  return figures ? { ...values, coordinates: figures } : values;
}
