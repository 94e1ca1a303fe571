import { UnprivateError } from '../../errors.js';
import { suggest } from '../../suggest.js';
import { isBuiltIn, listUntransformed } from '../built-ins.js';
import { listMembers } from '../find-member.js';
import { nameTarget, type Lookup } from '../lookup.js';
import type { KeyedMember, ChainClass } from '../member.js';
import { TURN_IT_ON } from './registry.js';

const MOST_LISTED = 12;

/** The error for a name that was not found: a misspelling, or a class built without the transformer. */
export function createUnknownMemberError(lookup: Lookup, name: PropertyKey): UnprivateError {
  const text = String(name);
  const untransformed = listUntransformed(lookup.levels);
  const culprit =
    untransformed.find((level) => declaresHashPrivate(level, text) || mentions(level, text)) ??
    (text.startsWith('#') && !lookup.levels.some((level) => level.transformed) ? untransformed[0] : undefined);
  if (culprit) {
    return new UnprivateError(`${culprit.name} was built without the transformer, so "${text}" is out of reach.`, {
      hint: TURN_IT_ON,
    });
  }
  const members = listMembers(lookup).filter(({ level }) => !level || !isBuiltIn(level));
  const nearest = suggest(
    text,
    members.map((member) => member.name),
  );
  const kind = lookup.only === 'static' ? 'static member' : 'member';
  const hint = `${nearest} ${listDeclarations(members)}`.trim();
  return new UnprivateError(`${nameTarget(lookup)} has no ${kind} "${text}".`, { hint });
}

/**
 * A field that may be written though nothing is known of it: any property of a plain object, or one that a class
 * built without the transformer uses. Other names stay errors, so that a misspelling does not pass.
 */
export function assumeField(lookup: Lookup, name: PropertyKey): KeyedMember | undefined {
  const key = typeof name === 'symbol' ? name : String(name);
  const untransformed = listUntransformed(lookup.levels);
  const known =
    lookup.levels.every((level) => !level.type || isBuiltIn(level)) ||
    untransformed.some(
      (level) => typeof key === 'symbol' || (mentions(level, key) && !declaresHashPrivate(level, key)),
    );
  if (!known) return undefined;
  return {
    key,
    name: String(key),
    kind: 'field',
    level: lookup.levels[0],
    static: lookup.only === 'static' ? 1 : undefined,
  };
}

function mentions(level: ChainClass, name: string): boolean {
  return !name.startsWith('#') && searchSource(level, `(?<![#\\p{ID_Continue}$])${escape(name)}`);
}

/** Below ES2022, TypeScript keeps `#x` of `Panda` in a variable named `_Panda_x`. */
function declaresHashPrivate(level: ChainClass, name: string): boolean {
  return searchSource(level, `(?:#|\\b_${escape(level.name)}_)${escape(name.replace(/^#/, ''))}`);
}

function searchSource({ type, prototype }: ChainClass, pattern: string): boolean {
  // A constructor function has its methods outside its own text.
  const methods = Object.values(Object.getOwnPropertyDescriptors(prototype)).flatMap((descriptor) =>
    Object.values(descriptor).filter((value) => typeof value === 'function'),
  );
  const expression = new RegExp(`${pattern}(?![\\p{ID_Continue}$])`, 'u');
  return [...new Set([type, ...methods])].some((part) => expression.test(Function.prototype.toString.call(part)));
}

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function listDeclarations(members: readonly KeyedMember[]): string {
  const byClass = new Map<string, string[]>();
  for (const { level, name, kind } of members) {
    const owner = level?.name ?? 'It';
    if (!byClass.has(owner)) byClass.set(owner, []);
    byClass.get(owner)?.push(kind === 'method' ? `${name}()` : name);
  }
  const parts = [...byClass].map(([owner, names]) => {
    const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
    return `${owner} declares ${names.slice(0, MOST_LISTED).join(', ')}${more}`;
  });
  return parts.length > 0 ? `${parts.join('; ')}.` : '';
}
