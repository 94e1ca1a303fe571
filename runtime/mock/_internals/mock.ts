import { inspect } from 'node:util';
import { markOpaque } from '../../compare/opaque.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { CallCount } from '../call-count.js';
import { ExpectationBuilder } from './expectation-builder.js';
import { Ledger } from './ledger.js';
import type { Recorder } from './recorder.js';

export type Entries = readonly (readonly [string | symbol, unknown])[];

const mocks = new WeakMap<object, Mock>();
const IDENTITY = Symbol('unprivate mock');
let made = 0;

/** What stands behind a mock object. Only that object leads here, so the two are collected together. */
export abstract class Mock {
  protected readonly ledger = new Ledger();

  /** The recorder of a member, which is replaced by now. */
  protected abstract findRecorder(name: PropertyKey): Recorder;

  expect(count: unknown, caller: Function): { method(name: PropertyKey): ExpectationBuilder } {
    if (!(count instanceof CallCount)) {
      throw new UnprivateError(`expects() takes a count after the mock, but got ${print(count)}.`, {
        hint: 'Pass once(), never(), exactly(n), atLeast(n), atMost(n) or any().',
      });
    }
    const origin = {};
    Error.captureStackTrace(origin, caller);
    const finish = this.ledger.begin(origin);
    return {
      method: (name) => {
        finish();
        return new ExpectationBuilder(this.ledger.add(this.findRecorder(name), count, origin));
      },
    };
  }

  verify(): void {
    this.ledger.verify();
  }

  listCalls(name: PropertyKey): unknown[][] {
    const recorder = this.findRecorder(name);
    return this.ledger.calls.flatMap((call) => (call.recorder === recorder ? [call.args] : []));
  }

  /** Makes `object` a mock. `target` is what has its properties, if it is a proxy. */
  protected adopt(object: object, label: string, target = object): void {
    mocks.set(object, this);
    markOpaque(object, label);
    // Other assertion libraries compare enumerable symbols too, so this keeps two mocks unequal there.
    Object.defineProperty(target, IDENTITY, { value: ++made, enumerable: true });
    Object.defineProperty(target, inspect.custom, { value: () => label, writable: true, configurable: true });
  }
}

export function findMock(object: unknown, caller: string): Mock {
  const mock = mocks.get(object as object);
  if (mock) return mock;
  throw new UnprivateError(`${caller}() takes a mock, but got ${print(object)}.`, {
    hint: 'Make one with createMock() or createPartialMock(). To watch a real object, use Reflect.on(it).spy(name).',
  });
}
