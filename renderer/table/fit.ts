// Fits columns into the room that a table has. All widths are in pixels.

export interface Need {
  key: string;
  width: number;
}

export interface Column extends Need {
  /** How much of its width it could do without. */
  spare: number;
}

/** The table's width with the details open, and with them closed. */
export interface Room {
  narrow: number;
  wide: number;
}

/** No column but the first gets more while another could use the room. */
const USUAL_MOST = 240;
/** More space than this between columns makes a row hard to follow. */
const MOST_SPARE = 48;

const sum = (columns: Need[]): number => columns.reduce((total, { width }) => total + width, 0);

/** Spare room goes first to what is cut short, and then evenly to all. */
function filled(columns: Need[], room: number, needs: Need[]): Column[] {
  let spare = Math.max(0, room - sum(columns));
  const whole = columns.map(({ key, width }) => {
    const more = Math.min(spare, (needs.find((need) => need.key === key)?.width ?? width) - width);
    spare -= more;
    return { key, width: width + more };
  });
  const share = Math.min(MOST_SPARE, spare / columns.length);
  return whole.map(({ key, width }) => ({ key, width: width + share, spare: share }));
}

/**
 * `needs` are the widths that would show each column whole, the most wanted first. The columns that fit beside the
 * details come first and fill that room, so that opening the details moves no column and cuts through none.
 * Columns that the user has chosen all stay, in their order.
 */
export function fit(needs: Need[], { narrow, wide }: Room, isChosen: boolean): Column[] {
  const [inner, outer]: [Need[], Need[]] = [[], []];
  needs.forEach(({ key, width: need }, index) => {
    const column = { key, width: Math.min(need, index === 0 ? Math.max(USUAL_MOST, 0.6 * narrow) : USUAL_MOST) };
    const isInOrder = !isChosen || outer.length === 0;
    if (index === 0 || (isInOrder && sum(inner) + column.width <= narrow)) inner.push(column);
    else if (isChosen || sum(outer) + column.width <= wide - narrow) outer.push(column);
  });
  const beside = filled(inner, narrow, needs);
  const last = beside.at(-1);
  if (!last || outer.length === 0) return beside;
  last.width += Math.max(0, narrow - sum(beside));
  return [...beside, ...filled(outer, wide - narrow, needs)];
}
