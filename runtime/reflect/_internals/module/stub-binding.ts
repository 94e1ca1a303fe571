/** Stubs a function or a class of a module: by an assignment for those who use its name, and by its entry for copies. */
import type { BindingData } from '../../../../class-description.js';
import { warn } from '../../../scope/notes.js';
import { attachCallLog, type CallLog } from '../../calls/call-log.js';
import { isMockFunction, MOCK_FUNCTION_API } from '../../calls/mock-function-api.js';
import { listClassChain } from '../../class-chain.js';
import { isClass } from '../../member.js';
import type { Class, Stub } from '../../types.js';
import { createWithoutConstructor } from '../instances/create-instance.js';
import { findRecord } from '../registry.js';
import { createStub, readFake, type GivenFake, type StubState } from '../stubs/create-stub.js';
import { createStubFunction, findOriginal, isAsyncFunction, isStubFunction } from '../stubs/stub-function.js';
import { assignStub, readFunction } from '../stubs/stub-variable.js';
import { asVariable, isAssigned } from './assign.js';
import { Entry, type Watcher } from './entry.js';
import type { LoadedModule } from './loaded-module.js';

const entries = new WeakMap<object, Entry>();

/**
 * Spies on it if there is no `given`.
 * @param file - The file that asks for the stub.
 */
export function stubBinding(
  module: LoadedModule,
  binding: BindingData,
  given: GivenFake,
  file: string | undefined,
): Stub {
  const variable = asVariable(module, binding);
  const current = readFunction(variable);
  const real = findOriginal(current) as Function;
  const kind: Watcher['fake'] = !given ? 'none' : given.value === undefined ? 'default' : 'given';
  const isTransformedClass = isClass(real) && findRecord(real.prototype) !== undefined;
  const isImportedClass = module.isImport(binding) && isClass(real) && !isMockFunction(real);
  const fake =
    kind === 'default' && isTransformedClass
      ? createEmptyConstructor(real)
      : readFake(given, variable, isAsyncFunction(current) || (binding.async === 1 && !binding.reassigned));
  const entry = findEntry(module, binding, real, isTransformedClass);
  if (!entry && binding.copied) {
    warn(
      `${variable.label} was copied while the module loaded, and calls through that copy do not reach the stub.\n` +
        'Stub the copy too, or the function that it calls.',
    );
  }
  // Code compares classes and uses them as keys, so a spy leaves the class where it is.
  const isInPlace = !given && entry !== undefined && isTransformedClass && !isStubFunction(current);

  return createStub(variable.label, (state) => {
    const stub = createStubFunction(state, fake, () => current, undefined, {
      wrapTrap: entry && ((trap) => entry.wrapTrap(state, trap)),
      // Without an entry, `new this()` in a static method is seen only if `this` is the stub.
      callsStaticsOnOriginal: isTransformedClass
        ? entry !== undefined || isImportedClass || hasPrivateStatics(real)
        : isImportedClass,
    });
    const undos = [
      entry?.add({ state, stub, fake: kind, isInPlace, file }),
      isInPlace ? lendMockApi(real, state) : assignStub(variable, stub),
      entry && !isTransformedClass ? module.keepUses(binding, real) : undefined,
    ];
    return () => undos.reverse().forEach((undo) => undo?.());
  });
}

/** Undefined unless the name holds the function that it was declared with, and that function has a check. */
function findEntry(module: LoadedModule, named: BindingData, real: Function, isClass: boolean): Entry | undefined {
  const binding = named.copyOf === undefined ? named : module.require(named.copyOf);
  const { entry: data } = binding;
  if (!data || isAssigned(named) || isAssigned(binding)) return undefined;
  if (binding.reassigned && !Function.prototype.toString.call(real).includes(`.${data.key}(`)) return undefined;
  if (!entries.has(real)) entries.set(real, new Entry(module.record.hooks, data, real, isClass));
  return entries.get(real);
}

/** A constructor that does nothing. Its instances still have their fields, which the methods need. */
function createEmptyConstructor(type: Class): Function {
  const options = { initializers: true, mayOmitBuiltIn: true };
  // A method, since a function that has a prototype would be taken for a fake class.
  return {
    construct(this: object | undefined): object {
      const instance = createWithoutConstructor(type, [], options);
      return this && this instanceof type ? Object.setPrototypeOf(instance, Object.getPrototypeOf(this)) : instance;
    },
  }.construct;
}

function hasPrivateStatics(type: Class): boolean {
  return listClassChain(type.prototype).some(({ transformed }) =>
    transformed?.members.some((member) => member.static && member.hashPrivate),
  );
}

const lentLogs = new WeakMap<Function, StubState[]>();

/** Lets `expect(module.Pool).toHaveBeenCalled()` work on the real class. Returns the undo. */
function lendMockApi(type: Function, state: StubState): () => void {
  const states = lentLogs.get(type) ?? [];
  lentLogs.set(type, states);
  states.push(state);
  // Once no spy is left, it finds no log, and the class is no mock function any more.
  attachCallLog(type, () => (states.findLast(({ isVisible }) => isVisible) ?? states.at(-1))?.log as CallLog);
  const descriptors = Object.getOwnPropertyDescriptors(MOCK_FUNCTION_API) as Record<
    string | symbol,
    PropertyDescriptor
  >;
  for (const key of Reflect.ownKeys(descriptors)) {
    if (!(key in type)) Reflect.defineProperty(type, key, { ...descriptors[key], configurable: true });
  }
  return () => {
    states.splice(states.indexOf(state), 1);
    for (const key of states.length === 0 ? Reflect.ownKeys(descriptors) : []) {
      const own = Object.getOwnPropertyDescriptor(type, key);
      if (own && own.value === descriptors[key]!.value && own.get === descriptors[key]!.get)
        Reflect.deleteProperty(type, key);
    }
  };
}
