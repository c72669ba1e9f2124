import type { Asset } from '../../railml/model.ts';
import type { Row } from './grid.ts';

export const MATCH_KEYS = ['id', 'designator', 'nid', 'name', 'place'] as const;
export type MatchKey = (typeof MATCH_KEYS)[number];

export const MATCH_WORDS: Record<MatchKey, string> = {
  id: 'id',
  designator: 'designator',
  nid: 'NID_C and NID_BG',
  name: 'name',
  place: 'track and km',
};

/** What has become of a row. Each text is a sentence for the user. */
export type Match = { row: Row } & (
  { asset: Asset; remark?: string } | { fault: string } | { remark: string } | { unmatched: string }
);
