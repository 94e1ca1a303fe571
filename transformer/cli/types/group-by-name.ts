import type * as TS from 'typescript';
import { isIdentifier } from '../../rewrite/syntax.js';
import type { FoundClass } from './find-classes.js';
import { isNonPublic } from './members.js';

/**
 * Groups each class under the rarest of its public names, which its subclasses have too, or under `''`. Without this, the
 * checker would compare every target with every class.
 */
export function groupByName(ts: typeof TS, checker: TS.TypeChecker, classes: FoundClass[]): Map<string, FoundClass[]> {
  const listNames = ({ symbol }: FoundClass): string[] => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    // An index signature swallows the names in `keyof`.
    const members = type.getStringIndexType() ? [] : type.getProperties().filter((member) => !isNonPublic(ts, member));
    return members.map(({ name }) => name).filter(isIdentifier);
  };
  const uses = new Map<string, number>();
  for (const name of classes.flatMap(listNames)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const groups = new Map<string, FoundClass[]>();
  for (const found of classes) {
    const [name = ''] = listNames(found).sort((a, b) => uses.get(a)! - uses.get(b)!);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push(found);
  }
  return groups;
}
