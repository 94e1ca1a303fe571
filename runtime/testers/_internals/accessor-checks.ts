import { equals } from '../../compare/equals.js';
import { assertMatches, fail } from '../../compare/fail.js';
import { print } from '../../compare/print.js';
import { printArguments } from '../../mock/failures.js';
import type { MemberAccess } from '../../reflect/member-access.js';
import { hasStorage, label, type KeyedMember } from '../../reflect/member.js';
import type { SetterOptions } from '../types.js';
import { failKind, isMethod, requireVisibility } from './member-checks.js';
import { NamedProperty } from './named-property.js';
import { getOrCreateInstance, requireMember, type TestedClass } from './tested-class.js';

/** What is expected in place of the value that was passed in. */
type Outcome = { readonly expected: unknown };

export function checkGetter(
  tested: TestedClass,
  key: PropertyKey,
  name: PropertyKey,
  value: unknown,
  outcome?: Outcome,
): void {
  const { access, field, input, constraint } = prepare(tested, key, value, outcome);
  const getter = requirePublic(tested, name, 'get', field);
  access.write(field, input);
  getOrCreateInstance(access);
  if (getter.kind === 'accessor') assertMatches(access.read(getter), constraint, label(getter));
  else assertMatches(access.bind(getter)(), constraint, `${label(getter)}()`);
}

export function checkSetter(
  tested: TestedClass,
  key: PropertyKey,
  name: PropertyKey,
  value: unknown,
  options?: SetterOptions,
  outcome?: Outcome,
): void {
  const { access, field, input, constraint } = prepare(tested, key, value, outcome);
  const setter = requirePublic(tested, name, 'set', field);
  const instance = getOrCreateInstance(access);
  // If the field starts out with the value, a setter that does nothing would pass.
  if (!outcome && equals(access.read(field), input)) access.write(field, input === undefined ? null : undefined);
  const isNative = setter.kind === 'accessor';
  // Printed now, because the setter may change its argument.
  const use = `${label(setter)}${isNative ? ` = ${printArguments([input])}` : `(${printArguments([input])})`}`;
  const actual = isNative ? access.write(setter, input) : access.bind(setter)(input);
  if (actual !== instance && (options?.fluent || actual !== undefined)) {
    const allowed = options?.fluent ? 'this' : 'this or nothing';
    const result = isNative ? 'is an assignment' : `returned ${print(actual)}`;
    fail(`The setter must return ${allowed}, but ${use} ${result}.`, { actual, expected: instance });
  }
  assertMatches(access.read(field), constraint, `${label(field)}, after ${use},`);
}

export function checkAccessor(tested: TestedClass, key: PropertyKey, value: unknown, options?: SetterOptions): void {
  const access = tested.access();
  const field = requireField(access, new NamedProperty(tested.type, key).name);
  const plain = field.name.replace(/^[#_]/, '');
  const title = plain.replace(/^./u, (first) => first.toUpperCase());
  const choose = (accessor: 'get' | 'set', methods: string[]): string => {
    const found = methods.find((method) => access.find(method)) ?? (access.find(plain)?.[accessor] && plain);
    if (found) return found;
    const expected = [...methods.map((method) => `${method}()`), `${accessor} ${plain}`];
    const message = `${tested.name} has no ${accessor}ter for ${field.name}: none of ${expected.join(', ')}.`;
    fail(message, { actual: undefined, expected });
  };
  checkGetter(tested, key, choose('get', [`get${title}`, `is${title}`]), value);
  checkSetter(tested, key, choose('set', [`set${title}`]), value, options);
}

function prepare(
  tested: TestedClass,
  key: PropertyKey,
  value: unknown,
  outcome: Outcome | undefined,
): ReturnType<NamedProperty['inject']> & { access: MemberAccess; field: KeyedMember } {
  const property = new NamedProperty(tested.type, key);
  const access = tested.access();
  const use = outcome ? { input: value, constraint: property.expect(outcome.expected) } : property.inject(value);
  return { ...use, access, field: requireField(access, property.name) };
}

/** Where `x` is the accessor itself, its field is `#x` or `_x`: the accessor alone would only be checked against itself. */
function requireField(access: MemberAccess, name: PropertyKey): KeyedMember {
  const member = requireMember(access, name);
  if (hasStorage(member)) return member;
  const field = [`#${member.name}`, `_${member.name}`].map((other) => access.find(other)).find(Boolean);
  return field && hasStorage(field) ? field : failKind(member, 'field');
}

function requirePublic(
  tested: TestedClass,
  name: PropertyKey,
  accessor: 'get' | 'set',
  field: KeyedMember,
): KeyedMember {
  const member = requireMember(tested.access(), name);
  const fits = member.kind === 'accessor' ? member[accessor] : member !== field && isMethod(tested, member);
  if (!fits) fail(`${label(member)} is not a ${accessor}ter.`, { actual: member.kind, expected: `${accessor}ter` });
  const visibility = accessor === 'set' ? (member.setterVisibility ?? member.visibility) : member.visibility;
  requireVisibility({ ...member, visibility }, 'public');
  return member;
}
