/**
 * Whether each expected item can have an actual item of its own. Taking the first fit is not enough, because a loose
 * constraint may take the only item that fits a stricter one: it then has to move on to another.
 */
export function pairUp<A, E>(
  actuals: readonly A[],
  expecteds: readonly E[],
  fits: (actual: A, expected: E) => boolean,
): boolean {
  const free = new Set(actuals.keys());
  const owners = new Map<number, E>();
  const place = (expected: E, visited: Set<number>): boolean => {
    for (const index of free) {
      if (!fits(actuals[index]!, expected)) continue;
      free.delete(index);
      owners.set(index, expected);
      return true;
    }
    for (const [index, owner] of owners) {
      if (visited.has(index) || !fits(actuals[index]!, expected) || !place(owner, visited.add(index))) continue;
      owners.set(index, expected);
      return true;
    }
    return false;
  };
  return expecteds.every((expected) => place(expected, new Set()));
}
