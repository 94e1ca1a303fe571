import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { answerWith } from '../../reflect/calls/call-log.js';
import { isMockFunction } from '../../reflect/calls/mock-function-api.js';
import { isClass } from '../../reflect/member.js';
import type { Class } from '../../reflect/types.js';
import { ClassMock } from './class-mock.js';
import { InterfaceMock } from './interface-mock.js';
import type { Entries } from './mock.js';
import { isClassDeclaration, isRecord } from './value-kinds.js';

export function makeMock(args: readonly unknown[]): object {
  const [first, second] = args;
  // A dependency injection token, as NestJS's `useMocker()` passes it. `Object` is what stands for an interface there.
  const isToken = typeof first === 'string' || typeof first === 'symbol' || (first === Object && args.length === 1);
  // Nothing tells a function type from an interface at run time, so a mock without overrides serves as both.
  if (args.length === 0 || isToken) return new InterfaceMock(() => undefined, readOverrides(second)).object;
  if (typeof first === 'function' && isImplementation(first)) {
    return new InterfaceMock(answerWith(first), readOverrides(second)).object;
  }
  if (args.length === 1 && isRecord(first)) return new InterfaceMock(undefined, readOverrides(first)).object;
  const type = checkClass('createMock', first, 'Pass a class, or write createMock<Interface>().');
  return new ClassMock(type, readOverrides(second)).object;
}

/** A `function () {}` or a `jest.fn()` has a prototype, as a class does, but nothing in it. */
function isImplementation(value: Function): boolean {
  if (!isClass(value)) return true;
  const isEmpty = isRecord(value.prototype) && Reflect.ownKeys(value.prototype).length === 1;
  return isEmpty && !isClassDeclaration(value) && (value.name === '' || isMockFunction(value));
}

export function makePartialMock(type: unknown, names: unknown, overrides: unknown): object {
  const checked = checkClass(
    'createPartialMock',
    type,
    'To replace a method of an instance, use Reflect.on(it).stub().',
  );
  if (Array.isArray(names)) return new ClassMock(checked, readOverrides(overrides), names).object;
  throw new UnprivateError(`createPartialMock() takes a list of names, but got ${print(names)}.`, {
    hint: "Write createPartialMock(Class, ['method']), or pass [] to replace nothing.",
  });
}

function checkClass(caller: string, type: unknown, hint: string): Class {
  if (isClass(type)) return type;
  throw new UnprivateError(`${caller}() takes a class, but got ${print(type)}.`, {
    hint: type === undefined ? 'If this is an import, check its name, and look for an import cycle.' : hint,
  });
}

function readOverrides(overrides: unknown = {}): Entries {
  if (isRecord(overrides)) return Reflect.ownKeys(overrides).map((name) => [name, overrides[name]]);
  throw new UnprivateError(`The overrides of a mock must be a plain object, but got ${print(overrides)}.`, {
    hint: "Write { getMake: () => 'Volvo' }. To replace only some methods, use createPartialMock(Class, names).",
  });
}
