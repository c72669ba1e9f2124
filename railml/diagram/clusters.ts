/** Signals stand beside the track, on the right of the trains that they face. Balises lie in it. */
export type Side = -1 | 0 | 1;

export interface Placed {
  x: number;
  y: number;
  side: Side;
}

/** Gathers what would be drawn within `width` of each other on one side of one lane. */
export function clustered<T extends Placed>(items: T[], width: number): [T, ...T[]][] {
  const clusters: [T, ...T[]][] = [];
  const open = new Map<number, [T, ...T[]]>();
  for (const item of items.toSorted((a, b) => a.x - b.x)) {
    const row = Math.round(item.y) * 3 + item.side;
    const last = open.get(row);
    if (last && item.x - last[0].x < width) last.push(item);
    else {
      const cluster: [T] = [item];
      open.set(row, cluster);
      clusters.push(cluster);
    }
  }
  return clusters;
}
