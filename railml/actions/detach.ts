import { fieldsOfTag } from '../catalogue/index.ts';
import { itemsOf, splitItem } from '../catalogue/values.ts';
import { isReferenceAttribute } from '../document/facts.ts';
import { change } from '../edits/record.ts';
import { labelOf, ownValues, type Node, type Store } from '../model.ts';
import { Refusal } from '../refusal.ts';
import { XmlEditor } from '../xml/editor.ts';
import { childrenNamed, type XmlElement } from '../xml/element.ts';

/** What becomes of something that refers to a removed asset. */
export type Effect = 'detached' | 'removed' | 'left';

const set = (text: string): Set<string> => new Set(text.split(' '));

/** Elements that their parent can do without, by the schemas. */
const OPTIONAL = set(
  'ownsSignal ownsTrack ownsInfrastructureElement networkResource situatedAtTrackAsset relatedToTrackAsset masterAspect ' +
    'slaveAspect distantAspect hasExitSignal requiredSignalAspect signalWithAspect signalDelayTime announcedByBaliseGroup ' +
    'trackAssetInArea hasRepeater baliseGroupRef signalRef',
);
/** Elements that mean nothing once the reference in them is gone. */
const WRAPPERS = set(
  'masterAspect slaveAspect distantAspect relatedSignalAndAspect givenAspect requiredSignalAspect signalWithAspect ' +
    'signalDelayTime switch crossing connections',
);
/** Records that exist only to refer to something. */
const MERE_REFERENCES = /Projection$|Vis$|^(controlsTrackAsset|controlsSystemAsset|elementState)$/;

/** The chain from the record down to the first element that refers to one of the ids, skipping some. */
function pathToReference(element: XmlElement, ids: Set<string>, skip: { left: number }): XmlElement[] | undefined {
  const refers = Object.entries(element.attributes).some(
    ([name, value]) => isReferenceAttribute(name) && ids.has(value.trim()),
  );
  if (refers && element.name !== 'external' && skip.left-- === 0) return [element];
  for (const child of element.children) {
    const path = pathToReference(child, ids, skip);
    if (path) return [element, ...path];
  }
  return undefined;
}

/** Takes one reference out, if the schema lets the record do without it. */
function cut(editor: XmlEditor, path: XmlElement[]): boolean {
  const [element, parent] = [path.at(-1), path.at(-2)];
  if (!element || !parent) return false;
  if (element.name === 'connection' && (parent.name === 'trackBegin' || parent.name === 'trackEnd')) {
    editor.replace(element, editor.newChild(parent, 'openEnd', { id: element.attributes['id'] ?? '' }));
    return true;
  }
  const isOptional =
    OPTIONAL.has(element.name) ||
    element.name === 'connections' ||
    (element.name === 'trackRef' && parent.name === 'propEquipment') ||
    (parent.name === 'connections' ? parent.children : childrenNamed(parent, element.name)).length > 1;
  if (!isOptional) return WRAPPERS.has(parent.name) && cut(editor, path.slice(0, -1));
  editor.remove(element);
  return true;
}

function detachFields(store: Store, node: Node, ids: Set<string>): void {
  const own = ownValues(node);
  for (const field of fieldsOfTag(store.dialect.version, node.tag).filter(
    (each) => each.type === 'reference' && each.place,
  )) {
    const items = itemsOf(own[field.key]);
    const kept = items.filter((item) => !ids.has(splitItem(field, item)[0]));
    if (kept.length === items.length) continue;
    if (kept.length === 0 && field.required) {
      const advice =
        field.key === 'belongsToBaliseGroup'
          ? 'Remove the group with its balises, or put them in another group first.'
          : 'Change or remove it first.';
      throw new Refusal(
        `${labelOf(node)} cannot be without its ${field.label.toLowerCase()} in railML ${store.dialect.version}. ${advice}`,
      );
    }
    change(store, node, { [field.key]: kept.length > 0 ? kept : null });
  }
}

/**
 * Takes the references to these ids out of a node. The caller removes the node if that is the effect.
 * A reference that the node cannot be without, such as a route's entry signal, is left: the route is
 * the office's to redesign, and not ours to delete.
 */
export function detach(store: Store, node: Node, ids: Set<string>): Effect {
  if (node.details.values) detachFields(store, node, ids);
  const editor = new XmlEditor(store.xml(node.key) ?? '', store.dialect, store.lead(node.key));
  let left = 0;
  for (
    let path = pathToReference(editor.root, ids, { left });
    path;
    path = pathToReference(editor.root, ids, { left })
  ) {
    if (
      !node.details.values &&
      (MERE_REFERENCES.test(node.tag) || (path.length === 1 && 'ref' in editor.root.attributes))
    )
      return 'removed';
    if (!cut(editor, path)) left++;
  }
  store.write(node.key, editor.xml);
  if (left > 0) return 'left';
  const isSpent = node.tag === 'aspectRelation' && !editor.root.children.some((child) => child.name.endsWith('Aspect'));
  return isSpent ? 'removed' : 'detached';
}
