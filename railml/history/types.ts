import type { Value, Values } from '../catalogue/field.ts';

export interface Signature {
  who: string;
  at: string;
  /** The action, in the journal's words. */
  label: string;
}

/** One value that a crew gave a field. */
export interface FieldVersion extends Signature {
  /** Unique across laptops. */
  token: string;
  value: Value;
  /** The value that it replaced, or was chosen over. */
  before: Value;
  /** Set where format 1 has not kept that, so that any value of the office's may be the one that was corrected. */
  isBeforeUnknown?: true;
  /** The tokens of the crews' versions that it replaced. */
  replaces: string[];
  /** The revision that its author was on. It replaced the office's value there too. */
  seen: string;
  /** The latest revision when it first left its workspace. Only a later one can echo it. */
  left?: string;
  /** Unset for an edit. A consequence is nobody's choice, such as a place restated in a new file's figures. */
  cause?: 'decision' | 'consequence';
  /** The step of this workspace's journal that made it. */
  step?: number;
  /** The mark of the workbook that it came in with. That workbook may overwrite it. */
  workbook?: string;
  /** Marks an edit that was undone, and its undoing. */
  undo?: 'undone' | 'undoing';
}

/** A value of the office's, with the first revision that is known to have it. */
export type OfficeValue = [revision: string, value: Value];

export interface FieldHistory {
  /** Oldest first, and never empty. */
  office: OfficeValue[];
  versions: FieldVersion[];
}

/** All that has happened to an entity. A field that is not listed has always had the value that it has now. */
export interface History {
  /** What it is known by in any workspace: its place in each source that it was in, or the token of its creation. */
  names: string[];
  fields: Record<string, FieldHistory>;
  /** The state that it last had, while it does not exist. */
  last?: Values;
}
