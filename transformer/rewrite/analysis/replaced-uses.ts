/**
 * The uses of a name that ask the runtime for their value. Other compilers look for some imports by name (macros,
 * `graphql`, `styled`) and miss them once they are rewritten, so this touches as few as it can:
 * - an import that a test names, which cannot be assigned to;
 * - `new Client()` inside `class Client`, where the name is not the variable that a stub is assigned to;
 * - `off('login', audit)` while a test spies on `audit`, which must be the same function that `on` was given.
 */
import type * as TS from 'typescript';
import type { ImportData } from '../../../class-description.js';
import type { ReplaceUse } from './edits.js';
import type { Binding } from './module-declarations.js';
import { isCalled, type Reference } from './references.js';
import { readCalleeName } from './trace-values.js';

/** These call their argument and keep no hold of it. */
const CALLS_BACK = new Set(
  'map flatMap forEach filter find findIndex findLast some every reduce sort toSorted replace then catch finally'.split(
    ' ',
  ),
);

export function listReplacedUses(
  ts: typeof TS,
  references: readonly Reference[],
  bindings: ReadonlyMap<string, Binding>,
  imports: readonly ImportData[],
  names: ReadonlySet<string>,
): ReplaceUse[] {
  const imported = new Set(imports.filter(({ usedBy }) => usedBy === 'functions').map(({ name }) => name));
  const handedOn = references.filter((reference) => isHandedOn(ts, reference));
  const timesHandedOn = new Map<string, number>();
  for (const { name } of handedOn) timesHandedOn.set(name, (timesHandedOn.get(name) ?? 0) + 1);

  const isReplaced = (reference: Reference): boolean => {
    const { name, statement, parent, properties } = reference;
    const binding = bindings.get(name);
    if (!binding) return imported.has(name);
    const { kind, entry, exports = [] } = binding.data;
    const isConstructed = ts.isNewExpression(parent) && isCalled(ts, reference) && properties.length === 0;
    if (kind === 'class') return isConstructed && statement === binding.value;
    const isNamed = [name, ...exports].some((other) => names.has(other));
    const canBeCompared = timesHandedOn.get(name)! > 1;
    return isNamed && entry !== undefined && !entry.limit && canBeCompared && isHandedOn(ts, reference);
  };
  return references
    .filter((reference) => canBeReplaced(reference) && isReplaced(reference))
    .map((reference) => toEdit(ts, reference));
}

/** A call of a `#method` repeats its receiver, and both would have to change. */
export function canBeReplaced({ isDeferred, isWrite, properties }: Reference): boolean {
  return isDeferred && !isWrite && !properties[0]?.startsWith('#');
}

/** Whether the value itself goes somewhere that may keep or compare it. */
function isHandedOn(ts: typeof TS, reference: Reference): boolean {
  const { parent, properties } = reference;
  const isCallback = ts.isCallExpression(parent) && CALLS_BACK.has(readCalleeName(ts, parent));
  return properties.length === 0 && !isCallback && !isCalled(ts, reference);
}

function toEdit(ts: typeof TS, reference: Reference): ReplaceUse {
  const { node, name, parent, above } = reference;
  const edit = { kind: 'replace-use', identifier: node, name } as const;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) return { ...edit, node: parent };
  if (ts.isJsxOpeningLikeElement(parent)) {
    const [element, outer] = (ts.isJsxOpeningElement(parent) ? above : [parent, ...above]) as [TS.JsxElement, TS.Node];
    const isInJsx = ts.isJsxElement(outer) || ts.isJsxFragment(outer) || ts.isJsxAttribute(outer);
    return { ...edit, node: element, brackets: isInJsx ? '{}' : '()' };
  }
  return { ...edit, node, brackets: ts.isNewExpression(parent) ? '()' : undefined };
}
