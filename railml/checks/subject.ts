import type { Field } from '../catalogue/field.ts';
import type { Asset } from '../model.ts';
import type { Node } from '../nodes.ts';
import type { ResolvedLink } from './checked-model.ts';

export interface Reference extends ResolvedLink {
  field: Field | undefined;
}

/** What a rule looks at: an asset with its one or two nodes, or any other node. */
export interface Subject {
  node: Node;
  nodes: Node[];
  asset: Asset | undefined;
  /** What several rules ask for, once one has: each node's stated fields, and the references that they make. */
  stated?: Field[][];
  references?: Reference[];
}
