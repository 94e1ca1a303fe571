import type { Constraint } from '../../compare/constraint.js';
import { createFailure } from '../../compare/create-failure.js';
import { assertMatches, fail, type Failure } from '../../compare/fail.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { printArguments } from '../../mock/failures.js';
import type { MemberAccess } from '../../reflect/member-access.js';
import type { CaseGeneratorStrategy } from '../case-generators.js';
import { ClassExpectation } from '../class-expectation.js';
import type { PropertyCase } from '../property-cases.js';
import { planArguments } from './build-arguments.js';
import { constrain, readMessage } from './case-constraint.js';
import { toCase } from './read-cases.js';
import { requireMember, TestedClass } from './tested-class.js';

export function checkRows(expectation: ClassExpectation, generator: CaseGeneratorStrategy): void {
  checkArguments(expectation, generator);
  const tested = new TestedClass(expectation.type);
  const names = expectation.properties.map(({ name }) => name);
  const buildArguments = planArguments(tested, expectation);
  let rows = 0;
  let objects = 0;
  for (const values of generator.generate(expectation)) {
    const row = readRow(values, names.length);
    const args = buildArguments(row);
    // Printed now, because the constructor may change its arguments.
    const call = `new ${tested.name}(${printArguments(args)})`;
    const constraints = row.map((one) => constrain(one, tested.type));
    const access = construct(tested, args, row, call);
    rows++;
    if (!access) continue;
    objects++;
    for (const [index, name] of names.entries()) checkProperty(access, name, row[index]!, constraints[index]!, call);
  }
  if (objects === 0) for (const name of names) requireMember(tested.access(), name);
  if (rows > 0) return;
  throw new UnprivateError(`The generator gave no case for ${tested.name}, so nothing was checked.`, {
    hint: 'Its generate() must yield at least one row.',
  });
}

function checkArguments(expectation: unknown, generator: CaseGeneratorStrategy): void {
  if (!(expectation instanceof ClassExpectation)) {
    throw new UnprivateError(`testDataObjects() takes a ClassExpectation, but got ${print(expectation)}.`, {
      hint: "Write testDataObjects(ClassExpectation.create(Class, { getName: ['a', 'b'] })).",
    });
  }
  if (typeof generator?.generate === 'function') return;
  throw new UnprivateError(`${print(generator)} is not a case generator.`, {
    hint: 'Pass an instance, such as new MaximalCaseGenerator(), or any object with a generate() method.',
  });
}

function readRow(values: unknown, length: number): PropertyCase[] {
  if (Array.isArray(values) && values.length === length) return Array.from(values, toCase);
  throw new UnprivateError(`The generator gave a row that does not have ${length} cases: ${print(values)}.`, {
    hint: 'A row is an array with one case or value for each of expectation.properties, in order.',
  });
}

/** The new object, or nothing if the constructor threw as one of the cases expects. */
function construct(tested: TestedClass, args: unknown[], row: PropertyCase[], call: string): MemberAccess | undefined {
  const throwingCases = row.filter((one) => one.throws);
  const constraints = throwingCases.map((one) => constrain(one, tested.type));
  const describeExpected = (): string => `an error that ${constraints.join(', or ')}`;
  const expected = (throwingCases[0]?.outcome as Failure | undefined)?.expected;
  let access: MemberAccess;
  try {
    access = tested.construct(args);
  } catch (error) {
    if (constraints.some((constraint) => constraint.matches(error))) return undefined;
    const actual = typeof expected === 'string' ? readMessage(error) : error;
    failFrom(error, call, throwingCases.length > 0 ? `\n  Expected ${describeExpected()}.` : '', { actual, expected });
  }
  return throwingCases.length === 0
    ? access
    : fail(`${call} did not throw.\n  Expected ${describeExpected()}.`, { expected });
}

function checkProperty(
  access: MemberAccess,
  name: string | symbol,
  one: PropertyCase,
  constraint: Constraint,
  call: string,
): void {
  const member = requireMember(access, name);
  let subject = `${call}${member.computed ? '' : '.'}${member.name}`;
  let actual: unknown;
  try {
    actual = access.read(member);
    // A field that holds a function is the value itself, unless it is a getter written as an arrow function.
    const isArrow = typeof actual === 'function' && /^#?(get|is)\p{Lu}/u.test(member.name) && actual !== one.args[0];
    if (member.kind === 'method' || isArrow) {
      subject += '()';
      actual = access.bind(member)();
    }
  } catch (error) {
    failFrom(error, subject, '', { actual: error, expected: one.args[0] });
  }
  assertMatches(actual, constraint, subject);
}

function failFrom(cause: unknown, subject: string, more: string, failure: Failure): never {
  const { name, message } = Object(cause) as Partial<Error>;
  const text = `${subject} threw ${message === undefined ? print(cause) : `${name}: ${message}`}${more}`;
  throw Object.assign(createFailure(text, { ...failure, stackStartFn: failFrom }), { cause });
}
