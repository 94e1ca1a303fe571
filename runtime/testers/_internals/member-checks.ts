import { fail } from '../../compare/fail.js';
import { UnprivateError } from '../../errors.js';
import { createMock } from '../../mock/create-mock.js';
import { isBuiltIn } from '../../reflect/built-ins.js';
import type { MemberAccess } from '../../reflect/member-access.js';
import { label, type KeyedMember } from '../../reflect/member.js';
import { Reflect } from '../../reflect/reflect.js';
import type { MemberDescription } from '../../reflect/types.js';
import type { ClassMethod, ClassProperty } from '../types.js';
import { requireMember, type TestedClass } from './tested-class.js';

type Visibility = MemberDescription['visibility'];

export function getMethod(tested: TestedClass, name: PropertyKey): ClassMethod {
  const member = requireMethod(tested, name);
  return {
    ...describe(tested, member),
    invoke: (instance, ...args) => viewFor(tested, member, instance).bind(member)(...args),
  };
}

export function getProperty(tested: TestedClass, name: PropertyKey): ClassProperty {
  const member = requireMember(tested.access(), name);
  if (member.kind === 'method') failKind(member, 'field or accessor');
  return {
    ...describe(tested, member),
    getValue: (instance) => viewFor(tested, member, instance).read(member),
    setValue: (instance, value) => viewFor(tested, member, instance).write(member, value),
  };
}

export function checkVisibility(tested: TestedClass, name: PropertyKey, expected: Visibility): void {
  const member = requireMethod(tested, name);
  const { level } = member;
  if (level && !level.transformed && !isBuiltIn(level)) {
    throw new UnprivateError(`${level.name} was built without the transformer, so its visibilities are not known.`, {
      hint: 'Turn it on in the test config: "npx unprivate init" sets this up for your runner.',
    });
  }
  requireVisibility(member, expected);
}

export function requireVisibility(member: KeyedMember, expected: Visibility): void {
  const actual = member.visibility ?? 'public';
  if (actual !== expected) fail(`${label(member)} is ${actual}, not ${expected}.`, { actual, expected });
}

export function failKind(member: KeyedMember, expected: string): never {
  const actual = member.kind;
  fail(`${label(member)} is ${actual === 'accessor' ? 'an' : 'a'} ${actual}, not a ${expected}.`, { actual, expected });
}

/** Whether a member is a method, or a field that is initialized with a function. */
export function isMethod(tested: TestedClass, member: KeyedMember): boolean {
  if (member.kind !== 'field' || !(member.inert || member.static)) return member.kind === 'method';
  // In a mock no code of the class has run, and such a field holds a stub.
  return typeof tested.access(member.static ? undefined : createMock(tested.type)).read(member) === 'function';
}

function requireMethod(tested: TestedClass, name: PropertyKey): KeyedMember {
  const member = requireMember(tested.access(), name);
  return isMethod(tested, member) ? member : failKind(member, 'method');
}

function viewFor(tested: TestedClass, member: KeyedMember, instance: unknown): MemberAccess {
  return member.static ? tested.access() : tested.accessGiven(instance);
}

function describe({ type }: TestedClass, { key, kind, static: isStatic }: KeyedMember): MemberDescription {
  const members = Reflect.on(type).members();
  const unlisted = { static: false, abstract: false, readonly: false, async: false, owner: type };
  const listed = members.find((member) => member.name === key && member.static === Boolean(isStatic));
  return listed ?? { name: key, kind, visibility: 'public', ...unlisted };
}
