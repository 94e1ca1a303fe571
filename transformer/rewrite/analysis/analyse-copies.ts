/** What a module copies from others, and which of its own exports a copy would cut off from a test. Plain data. */
import type { BindingData, EntryData, RequiredData } from '../../../class-description.js';
import type { ParsedFile } from '../syntax.js';
import { analyseModule } from './analyse-module.js';

/** The key of an export. The whole of `module.exports` is `default`. */
type Key = string;

export interface CopyAnalysis {
  /** For each name by which a test can change an export that has no exact entry check, the keys of that export. */
  readonly unchecked: [name: string, keys: Key[]][];
  /** Each name or export that is a copy of an export of another module. */
  readonly copies: { from: string; key: Key; name: string }[];
  /** The modules whose exports it passes on as its own. */
  readonly stars: string[];
}

export function analyseCopies(parsed: ParsedFile): CopyAnalysis {
  const plan = analyseModule(parsed, { names: [] });
  const { bindings = [], commonJs = [], imports = [], stars = [] } = plan?.data ?? {};
  const byName = new Map(bindings.map((binding) => [binding.name, binding]));
  const isExact = (owner: Pick<BindingData, 'kind'> | undefined, entry: EntryData | undefined): boolean =>
    owner?.kind !== 'class' && entry !== undefined && !entry.limit;
  const unchecked = new Map<string, Key[]>();
  for (const { key = 'default', local, entry } of commonJs) {
    const binding = local === undefined ? undefined : byName.get(local);
    if (isExact(binding, binding?.entry ?? entry)) continue;
    for (const name of new Set([key, local ?? key])) unchecked.set(name, [...(unchecked.get(name) ?? []), key]);
  }
  const toCopy = (name: string, required: RequiredData | undefined): CopyAnalysis['copies'] =>
    required ? [{ from: required.from, key: required.key ?? 'default', name }] : [];
  return {
    unchecked: [...unchecked],
    copies: [
      ...bindings.flatMap(({ name, required }) => toCopy(name, required)),
      ...commonJs.flatMap(({ key = 'default', required }) => toCopy(key, required)),
      ...imports.flatMap(({ name, from, original = name, exported }) =>
        exported ? [] : { from, key: original, name },
      ),
    ],
    stars: plan?.commonJs === undefined ? [] : stars,
  };
}
