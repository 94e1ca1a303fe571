import { inspect } from 'node:util';
import { markOpaque } from '../../compare/opaque-objects.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { findCallLog } from '../../reflect/calls/call-log.js';
import { readForeignCalls } from '../../reflect/calls/mock-function-api.js';
import { CallCount } from '../call-count.js';
import { answerNothing } from './default-answer.js';
import { ExpectationBuilder } from './expectation-builder.js';
import { ExpectationSet } from './expectation-set.js';
import { ExpectedCall } from './expected-call.js';
import { MockMethod } from './mock-method.js';

export type Entries = readonly (readonly [string | symbol, unknown])[];

/** How a mock answers a call that no test has set up: with a default, with a failure, or with another deep mock. */
export type MockMode = 'plain' | 'strict' | 'deep';

const mocks = new WeakMap<object, Mock>();
const IDENTITY = Symbol('unprivate mock');

/** The state behind a mock object. Only that object refers to it, so the two are collected together. */
export abstract class Mock {
  /** What the test and the code under test hold. */
  abstract readonly object: object;
  /** Records the calls of the mock itself, if it is a function. */
  protected ownMethod: MockMethod | undefined;
  /** Takes the place of that if it is no function. Nothing calls it. */
  #uncallable: MockMethod | undefined;

  constructor(protected readonly expectations = new ExpectationSet()) {}

  /** The mock method of this name. It is put in the member's place if it is not there yet. */
  protected abstract requireMethod(name: PropertyKey): MockMethod;

  /** Makes a member read as `undefined`. */
  abstract hide(name: PropertyKey): void;

  /** The value of a member that may hold an override. It runs no getter. */
  protected abstract readOverride(name: PropertyKey): unknown;

  /** What `willReturnSelf()` returns for a call of the mock itself. */
  protected get receiver(): object {
    return this.object;
  }

  /** Starts as an expectation of the mock itself, which `method()` exchanges for one of a member. */
  expect(count: unknown, caller: Function): object {
    if (!(count instanceof CallCount)) {
      throw new UnprivateError(`expects() takes a count after the mock, but got ${print(count)}.`, {
        hint: 'Pass once(), never(), exactly(n), atLeast(n), atMost(n) or any().',
      });
    }
    const origin = {};
    Error.captureStackTrace?.(origin, caller);
    const { expectations } = this;
    const own = new ExpectedCall(
      this.ownMethod ?? (this.#uncallable ??= new MockMethod(expectations, 'mock', answerNothing)),
      count,
      origin,
    );
    own.namesNoMethod = true;
    expectations.add(own);
    this.ownMethod?.noteSetUp();
    const method = (name: PropertyKey): ExpectationBuilder => {
      expectations.remove(own);
      const mockMethod = this.requireMethod(name);
      const expected = new ExpectedCall(mockMethod, count, origin);
      expectations.add(expected);
      mockMethod.noteSetUp();
      return new ExpectationBuilder(expected, this.object);
    };
    return Object.assign(new ExpectationBuilder(own, this.receiver, () => this.#requireOwnMethod()), { method });
  }

  verify(): void {
    this.expectations.verify();
  }

  /** Without a name, the calls of the mock itself. */
  listCalls(name: PropertyKey | undefined): unknown[][] {
    const foreign = name === undefined ? undefined : readForeignCalls(this.readOverride(name));
    if (foreign) return foreign;
    const method = name === undefined ? this.#requireOwnMethod() : this.requireMethod(name);
    return method.log.allCalls.map((call) => call.args);
  }

  /** Makes `object` a mock. `target` is what has its properties, if it is a proxy. */
  protected register(object: object, label: string, target = object): void {
    mocks.set(object, this);
    markOpaque(object, label);
    // Other assertion libraries compare enumerable symbols too, so this keeps two mocks unequal there. Its value
    // is unique, and yet prints the same in every run.
    Object.defineProperty(target, IDENTITY, { value: Symbol(label), enumerable: true });
    Object.defineProperty(target, inspect.custom, { value: () => label, writable: true, configurable: true });
  }

  #requireOwnMethod(): MockMethod {
    if (this.ownMethod) return this.ownMethod;
    throw new UnprivateError(`${print(this.object)} is not a function, so a method must be named.`, {
      hint: 'For a mock that can be called, write createMock<Type>() or createMock<Type>(implementation, overrides).',
    });
  }
}

export function listEntries(overrides: Record<string | symbol, unknown>): Entries {
  // The copy of a mock, as in `{ ...mock, id: 1 }`, has that mock's identity among its keys.
  return Reflect.ownKeys(overrides).flatMap((key) => (key === IDENTITY ? [] : [[key, overrides[key]] as const]));
}

export function checkName(name: PropertyKey): string | symbol {
  if (typeof name === 'symbol') return name;
  if (typeof name === 'string' || typeof name === 'number') return String(name);
  throw new UnprivateError(`${print(name)} is not the name of a method.`, { hint: 'Pass a string or a symbol.' });
}

export function findMock(object: unknown, caller: string): Mock {
  const mock = mocks.get(object as object);
  if (mock) return mock;
  throw new UnprivateError(`${caller}() takes a mock, but got ${print(object)}.`, { hint: chooseHint(object, caller) });
}

function chooseHint(object: unknown, caller: string): string {
  if (findCallLog(object))
    return `For a method of a class, give ${caller}() the mock itself. To check a stub, use that().`;
  return object === undefined
    ? 'A field in the mock of a class is empty. Give it a mock in the overrides, or write createMock<TheClass>(), whose members are all mocks.'
    : 'Make one with createMock() or createPartialMock(). To watch a real object, use Reflect.on(it).spy(name).';
}
