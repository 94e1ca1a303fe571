import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { chooseDefaultAnswer, isProbe } from './default-answer.js';
import { Mock, type Entries } from './mock.js';
import { answerWith, isValueFunction, Recorder } from './recorder.js';

const LABEL = '[Mock]';

/** Printers and comparers ask for these. Unlike a class, an interface does not tell whether it has them. */
const GUESSES: readonly PropertyKey[] = ['toJSON', 'nodeType', '_isMockFunction', 'isSinonProxy'];

/** A mock with no class behind it. Its stubs are made as they are asked for. */
export class InterfaceMock extends Mock {
  readonly object: object;
  readonly #target: Record<PropertyKey, unknown> = {};
  readonly #recorders = new Map<string | symbol, Recorder>();

  constructor(overrides: Entries) {
    super();
    this.object = new Proxy(this.#target, {
      get: (target, key, self) => {
        const isAbsent = typeof key === 'symbol' || isProbe(key) || GUESSES.includes(key);
        return isAbsent || key in target ? Reflect.get(target, key, self) : this.#record(key).stub;
      },
    });
    this.adopt(this.object, LABEL, this.#target);
    this.#define('toString', this.#record('toString').stub, false);
    for (const [key, value] of overrides) {
      const isMethod = typeof value === 'function' && !isValueFunction(value);
      if (isMethod) this.#record(key).fallback = answerWith(value);
      this.#define(key, isMethod ? this.#record(key).stub : value, true);
    }
  }

  protected findRecorder(name: PropertyKey): Recorder {
    if (!['string', 'number', 'symbol'].includes(typeof name)) {
      throw new UnprivateError(`${print(name)} is not the name of a method.`, { hint: 'Pass a string or a symbol.' });
    }
    const key = typeof name === 'symbol' ? name : String(name);
    const own = Object.getOwnPropertyDescriptor(this.#target, key);
    const current: unknown = own?.value;
    if (current !== undefined && typeof current !== 'function') {
      throw new UnprivateError(`"${String(key)}" of this mock is not a method: it is ${print(current)}.`, {
        hint: 'Leave it out of the overrides, or give it a function.',
      });
    }
    const recorder = this.#record(key);
    if (current !== recorder.stub) {
      if (current) recorder.fallback = answerWith(current as Function);
      this.#define(key, recorder.stub, own?.enumerable ?? false);
    }
    return recorder;
  }

  #record(key: string | symbol): Recorder {
    const label = typeof key === 'symbol' ? `mock[${key.description}]` : `mock.${key}`;
    const recorder = this.#recorders.get(key) ?? new Recorder(this.ledger, label, chooseDefaultAnswer(LABEL, key));
    this.#recorders.set(key, recorder);
    return recorder;
  }

  /** This fails on a mock that the code under test has frozen, whose stubs the proxy still hands out. */
  #define(key: string | symbol, value: unknown, enumerable: boolean): void {
    Reflect.defineProperty(this.#target, key, { value, enumerable, writable: true, configurable: true });
  }
}
