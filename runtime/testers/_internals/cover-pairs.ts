/**
 * Rows in which every two values of different columns meet. Each row starts from a pair that is still missing, and
 * gives each other column the value that covers the most missing pairs.
 */
export function* coverPairs<T>(columns: readonly (readonly T[])[]): Iterable<T[]> {
  if (columns.length === 1) return yield* columns[0]!.map((value) => [value]);
  type Cell = { readonly column: number; readonly value: T; readonly missing: Set<Cell> };
  const table = columns.map((values, column) => values.map((value): Cell => ({ column, value, missing: new Set() })));
  const cells = table.flat();
  for (const cell of cells) for (const other of cells) if (other.column !== cell.column) cell.missing.add(other);

  for (;;) {
    const first = findBest(cells, (cell) => cell.missing.size);
    if (first.missing.size === 0) return;
    const row = [first, findBest([...first.missing], (cell) => cell.missing.size)];
    const countCovered = (cell: Cell): number => row.filter((other) => cell.missing.has(other)).length;
    for (const [column, candidates] of table.entries()) {
      if (row.some((cell) => cell.column === column)) continue;
      row.push(findBest(candidates, (cell) => countCovered(cell) * cells.length + cell.missing.size));
    }
    for (const cell of row) for (const other of row) cell.missing.delete(other);
    yield row.sort((a, b) => a.column - b.column).map((cell) => cell.value);
  }
}

function findBest<T>(candidates: readonly T[], score: (candidate: T) => number): T {
  return candidates.reduce((best, candidate) => (score(candidate) > score(best) ? candidate : best));
}
