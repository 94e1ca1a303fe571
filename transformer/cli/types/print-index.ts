import { createHash } from 'node:crypto';
import { indent } from '../command.js';

/** The most branches of a node. The search in runtime/reflect/class-index.ts counts no further. */
const BRANCHES = 8;

export function hashId(id: string): string {
  return createHash('sha256').update(id).digest('hex').slice(0, 10);
}

/**
 * Groups each item under the rarest of its names, or under `''` if it has none. The checker then looks only at the
 * groups of the names that a target has.
 */
export function groupByRarestName<Item>(items: Item[], listNames: (item: Item) => string[]): Map<string, Item[]> {
  const names = new Map(items.map((item) => [item, listNames(item)]));
  const uses = new Map<string, number>();
  for (const name of [...names.values()].flat()) uses.set(name, (uses.get(name) ?? 0) + 1);
  return groupBy(items, (item) => [names.get(item)!.sort((a, b) => uses.get(a)! - uses.get(b)!)[0] ?? '']);
}

export function groupBy<Item, Key>(items: Item[], listKeys: (item: Item) => Key[]): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of listKeys(item)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(item);
    }
  }
  return groups;
}

/**
 * The tree that runtime/reflect/class-index.ts searches. An entry's place follows from the hash of its id, so that a new
 * class changes few lines of a committed file.
 */
export function printTree(entries: { readonly hash: string; readonly name: string }[], depth = 0): string {
  const isLeaf = entries.length <= BRANCHES || depth === entries[0]!.hash.length;
  if (isLeaf) return `[${entries.map(({ name }) => name).join(', ')}]`;
  const branches = groupBy(entries, ({ hash }) => [parseInt(hash[depth]!, 16) % BRANCHES]);
  const lines = [...branches].sort(([a], [b]) => a - b).map(([, branch]) => `${printTree(branch, depth + 1)},`);
  return `[\n${indent(lines.join('\n'))}\n]`;
}
