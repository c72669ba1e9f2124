import type { Values } from '../../railml/catalogue/field.ts';
import { EXISTS, HOST, stateOf } from '../../railml/merge/state.ts';
import type { Store } from '../../railml/model.ts';
import { ownValues } from '../../railml/nodes.ts';
import { idOfNode } from '../index/changes.ts';
import type { SqlModel } from '../index/model.ts';
import { readHistory } from './stored.ts';

/** `host` is the railML 2 track that the entity lies in. */
export function stateWith(model: SqlModel, values: Values, host: number | null): Values {
  const track = host === null ? null : idOfNode(model.db, host);
  return { ...stateOf(model, values), ...(track === null ? {} : { [HOST]: track }) };
}

/** Empty if the source lacks the entity. */
export function sourceState(model: SqlModel, key: number): Values {
  return model.span(key) ? stateWith(model, model.sourceValues(key), model.firstHost(key)) : {};
}

/** The entity as it is, or as it last was. */
export function currentState(model: SqlModel, key: number): Values {
  const node = model.node(key);
  if (node) return stateWith(model, ownValues(node), node.host);
  return { ...(readHistory(model.db, key)?.last ?? sourceState(model, key)), [EXISTS]: null };
}

/** A key for an entity that only has a history here. */
export function reserveRemoved(store: Store, tag: string): number {
  return store.reserve(store.children(null)[0]?.key ?? 0, tag);
}
