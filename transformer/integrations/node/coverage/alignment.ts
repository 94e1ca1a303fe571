/**
 * Where the text of a file on disk stands in the text that runs in its place. For `f(a)` run as `f(wrap(a))`, the
 * stretches are `f(`, `a` and `)`, at 0, 7 and 9 in the text that runs and at 0, 2 and 3 on disk.
 */
export interface Alignment {
  /** In ascending order. */
  readonly stretches: readonly Stretch[];
  readonly runLength: number;
  readonly diskLength: number;
}

export type Stretch = [runStart: number, diskStart: number, length: number];

/** The field of our source maps that holds the alignment. Node copies the maps into the coverage that it writes. */
export const ALIGNMENT_FIELD = 'x_unprivate_alignment';

/** Added code lies between two offsets on disk. For the user's code they are the same. */
export interface Place {
  readonly before: number;
  readonly after: number;
  readonly isAdded: boolean;
}

/** Where an offset of the text that runs lies on disk. */
export function locate({ stretches, diskLength }: Alignment, offset: number): Place {
  let low = 0;
  let high = stretches.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (stretches[middle]![0] <= offset) low = middle + 1;
    else high = middle;
  }
  const [runStart, diskStart, length] = stretches[low - 1] ?? [0, 0, 0];
  const isInside = offset <= runStart + length;
  const before = diskStart + (isInside ? offset - runStart : length);
  return { before, after: isInside ? before : (stretches[low]?.[1] ?? diskLength), isAdded: !isInside };
}
