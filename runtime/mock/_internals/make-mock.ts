import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { isMockFunction } from '../../reflect/calls/mock-function-api.js';
import { isClass } from '../../reflect/member.js';
import type { Class } from '../../reflect/types.js';
import { ClassMock } from './class-mock.js';
import { InterfaceMock } from './interface-mock.js';
import { listEntries, type Entries, type MockMode } from './mock.js';
import { isClassDeclaration, isRecord } from './value-kinds.js';

const FACTORIES = { plain: 'createMock', strict: 'createStrictMock', deep: 'createDeepMock' };

export function makeMock(mode: MockMode, args: readonly unknown[]): object {
  const [first, second] = args;
  const factory = FACTORIES[mode];
  // A dependency injection token, as NestJS's `useMocker()` passes it. `Object` is what stands for an interface there.
  const isToken = typeof first === 'string' || typeof first === 'symbol' || (first === Object && args.length === 1);
  // Nothing tells a function type from an interface at run time, so a mock without overrides serves as both.
  if (args.length === 0 || isToken) return InterfaceMock.create(mode, true, readOverrides(second));
  if (typeof first === 'function' && isImplementation(first)) {
    return InterfaceMock.create(mode, first, readOverrides(second));
  }
  if (args.length === 1 && isRecord(first)) return InterfaceMock.create(mode, false, readOverrides(first));
  if (mode === 'deep') {
    throw new UnprivateError(`createDeepMock() takes overrides, but got ${print(first)}.`, {
      hint: 'Give a class as a type: createDeepMock<TheClass>(overrides).',
    });
  }
  const type = checkClass(factory, first, `Pass a class, or write ${factory}<Interface>().`);
  return new ClassMock(type, readOverrides(second), mode === 'strict').object;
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
  if (Array.isArray(names)) return new ClassMock(checked, readOverrides(overrides), false, names).object;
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
  if (isRecord(overrides)) return listEntries(overrides);
  throw new UnprivateError(`The overrides of a mock must be a plain object, but got ${print(overrides)}.`, {
    hint: "Write { getMake: () => 'Volvo' }. To replace only some methods, use createPartialMock(Class, names).",
  });
}
