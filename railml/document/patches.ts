/** A node's place in the source. It starts at its key. */
export interface Span {
  key: number;
  tag: string;
  stop: number;
  end: number;
}

export interface Addition {
  key: number;
  parent: number;
  tag: string;
}

/** What an export needs beyond the model. */
export interface Patches {
  /** The imported nodes that were changed or removed. */
  patched(): Span[];
  /** The added nodes that exist, and those that have moved to another container, oldest first. */
  additions(): Addition[];
  span(key: number): Span | undefined;
  /** The last imported child of each name, in file order. */
  lastChildren(parent: number): { name: string; end: number }[];
}
