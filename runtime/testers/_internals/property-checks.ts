import type { Constraint } from '../../compare/constraint.js';
import { assertMatches, fail } from '../../compare/fail.js';
import { UnprivateError } from '../../errors.js';
import type { MemberAccess } from '../../reflect/member-access.js';
import { label } from '../../reflect/member.js';
import { NamedProperty } from './named-property.js';
import { listEntries, requireMember, type TestedClass } from './tested-class.js';

export function checkConstructor(tested: TestedClass, args: unknown, defaults: unknown = {}): void {
  const constraints = new Map<PropertyKey, Constraint>();
  const inputs = listEntries(args).map(([key, value]) => {
    const check = new NamedProperty(tested.type, key);
    const { input, constraint } = check.inject(value);
    constraints.set(check.name, constraint);
    return input;
  });
  for (const [key, value] of listEntries(defaults)) {
    const check = new NamedProperty(tested.type, key);
    constraints.set(check.name, check.expect(value));
  }
  checkArity(tested, inputs.length);
  const access = tested.construct(inputs);
  for (const [name, constraint] of constraints) checkProperty(access, name, constraint);
}

export function checkProperties(tested: TestedClass, instance: unknown, expected: unknown, isSame: boolean): void {
  const access = tested.accessGiven(instance);
  const entries = listEntries(expected);
  if (entries.length === 0) {
    throw new UnprivateError('No property is named, so nothing would be checked.', {
      hint: "Name at least one: { make: 'Volvo' }.",
    });
  }
  for (const [key, value] of entries) {
    const check = new NamedProperty(tested.type, key, isSame);
    checkProperty(access, check.name, check.expect(value));
  }
}

function checkProperty(access: MemberAccess, name: PropertyKey, constraint: Constraint): void {
  const member = requireMember(access, name);
  assertMatches(access.read(member), constraint, label(member));
}

/** JavaScript lets a required argument be left out, and the types of a map of properties cannot forbid it. */
function checkArity({ name, parameters = [] }: TestedClass, actual: number): void {
  const expected = parameters.findLastIndex((one) => !one.optional && !one.default && !one.rest) + 1;
  if (actual >= expected) return;
  const missing = parameters.slice(actual, expected).map((one) => one.name ?? '{…}');
  fail(`The constructor of ${name} got no argument for ${missing.join(', ')}, which it requires.`, {
    actual,
    expected,
  });
}
