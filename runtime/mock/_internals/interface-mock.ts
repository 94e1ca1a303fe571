import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { answerWith, attachCallLog, type Answer, type CallLog } from '../../reflect/calls/call-log.js';
import { MOCK_FUNCTION_API } from '../../reflect/calls/mock-function-api.js';
import { chooseDefaultAnswer, isProbe } from './default-answer.js';
import { MockMethod } from './mock-method.js';
import { Mock, type Entries } from './mock.js';
import { isValueFunction } from './value-kinds.js';

/** Printers and comparers ask for these. Unlike a class, an interface does not tell whether it has them. */
const PRINTER_PROBES: readonly PropertyKey[] = ['toJSON', 'nodeType', '_isMockFunction', 'isSinonProxy'];

/** The members of a Sinon spy. As nested mocks they would be truthy, and `assert(mock.send.calledOnce)` would pass. */
const SINON_MEMBERS = /^(sinon|callCount|getCalls?|(not|never|always)Called\w*|called([A-Z]\w*)?)$/;

/** Functions inherit these, yet an interface may declare them. They are mocked, and by default do what they would do. */
const FUNCTION_METHODS: readonly PropertyKey[] = ['call', 'apply', 'bind'];

/** The other inherited names that are members of a mock, unless it has them as own properties. */
const INHERITED_MEMBERS: readonly PropertyKey[] = ['toString', 'name', 'length', 'arguments', 'caller'];

/**
 * A mock with no class behind it. Each member is made when it is first read, and is a mock of the same kind: it can be
 * called as a method, and has members of its own.
 */
export class InterfaceMock extends Mock {
  readonly object: object;
  readonly #target: object;
  readonly #parent: InterfaceMock | undefined;
  /** `mock.order.find`, for messages. */
  readonly #path: string;
  readonly #members = new Map<string | symbol, InterfaceMock>();

  /** @param answer - The default answer to a call of the mock itself. Without one, the mock is no function. */
  constructor(answer: Answer | undefined, overrides: Entries, parent?: InterfaceMock, path = 'mock') {
    super(parent?.expectations);
    this.#parent = parent;
    this.#path = path;
    const method = (this.ownMethod = answer && new MockMethod(this.expectations, path, answer));
    this.#target = method && parent ? method.stub : method ? createRootFunction(method.stub) : {};
    this.object = new Proxy(this.#target, {
      get: (target, key, self) => (this.#isMember(key) ? this.#findMember(key).object : Reflect.get(target, key, self)),
      // The `name` and `length` of a function are read-only, but as members of a mock they can be assigned.
      set: (target, key, value, self) =>
        INHERITED_MEMBERS.includes(key) ? this.#define(key, value, true) : Reflect.set(target, key, value, self),
      apply: method && !parent ? (_target, self, args) => method.stub.apply(self, args) : undefined,
    });
    this.register(this.object, parent ? `[Mock ${path.replace(/^mock\.?/, '')}]` : '[Mock]', this.#target);
    if (method) attachCallLog(this.object as Function, method.log);
    // JSON leaves a function out, but this one usually stands for an object.
    if (method && !parent) this.#define('toJSON', () => ({ ...this.#target }), false);
    for (const [key, value] of overrides) {
      const member = typeof value === 'function' && !isValueFunction(value) ? this.#findMember(key) : undefined;
      if (member) member.ownMethod!.fallback = answerWith(value as Function);
      this.#define(key, member?.object ?? value, true);
    }
  }

  override verify(): void {
    this.expectations.verify(this.#parent && this.#listLogs());
  }

  protected override get receiver(): object {
    return (this.#parent ?? this).object;
  }

  protected readOverride(name: PropertyKey): unknown {
    return Object.getOwnPropertyDescriptor(this.#target, name)?.value;
  }

  protected requireMethod(name: PropertyKey): MockMethod {
    if (!['string', 'number', 'symbol'].includes(typeof name)) {
      throw new UnprivateError(`${print(name)} is not the name of a method.`, { hint: 'Pass a string or a symbol.' });
    }
    const key = typeof name === 'symbol' ? name : String(name);
    const own = Object.getOwnPropertyDescriptor(this.#target, key);
    // The `name` and `length` of a function are not enumerable, and are no overrides.
    const current: unknown = own?.enumerable || typeof own?.value === 'function' ? own.value : undefined;
    if (current !== undefined && typeof current !== 'function') {
      throw new UnprivateError(`"${String(key)}" of this mock is not a method: it is ${print(current)}.`, {
        hint: 'Leave it out of the overrides, or give it a function.',
      });
    }
    const { object, ownMethod } = this.#findMember(key);
    if (current !== object) {
      if (current) ownMethod!.replace(current as Function);
      this.#define(key, object, own?.enumerable ?? false);
    }
    return ownMethod!;
  }

  #isMember(key: string | symbol): boolean {
    if (typeof key === 'symbol' || Object.hasOwn(this.#target, key)) return false;
    if (FUNCTION_METHODS.includes(key) || INHERITED_MEMBERS.includes(key)) return true;
    if (key in this.#target || isProbe(key) || PRINTER_PROBES.includes(key)) return false;
    // Jest takes a function that has `calls.all` for a Jasmine spy.
    const isJasmineProbe = key === 'all' && this.#path.endsWith('.calls');
    return !this.ownMethod || !(key === 'prototype' || isJasmineProbe || SINON_MEMBERS.test(key));
  }

  #findMember(key: string | symbol): InterfaceMock {
    const known = this.#members.get(key);
    if (known) return known;
    const inherited = this.ownMethod && FUNCTION_METHODS.includes(key) ? answerAsFunction(this.object, key) : undefined;
    const path = typeof key === 'symbol' ? `${this.#path}[${key.description}]` : `${this.#path}.${key}`;
    const member = new InterfaceMock(inherited ?? chooseDefaultAnswer(print(this.object), key), [], this, path);
    this.#members.set(key, member);
    return member;
  }

  #listLogs(): CallLog[] {
    return [this.ownMethod!.log, ...[...this.#members.values()].flatMap((member) => member.#listLogs())];
  }

  /** This fails on a mock that the code under test has frozen, whose members the proxy still hands out. */
  #define(key: string | symbol, value: unknown, enumerable: boolean): boolean {
    return Reflect.defineProperty(this.#target, key, { value, enumerable, writable: true, configurable: true });
  }
}

function answerAsFunction(mock: object, key: PropertyKey): Answer {
  return (_self, args) => {
    // `apply` throws unless its second argument is a list, which that of an interface's own `apply` need not be.
    const accepted = key === 'apply' && Object(args[1]) !== args[1] ? [args[0]] : args;
    return Reflect.apply(Reflect.get(Function.prototype, key) as Function, mock, accepted);
  };
}

/** A function with no own properties: it does not look like a class, and `name` and `length` are free to be members. */
function createRootFunction(stub: Function): object {
  const root = stub.bind(undefined) as object;
  for (const key of Reflect.ownKeys(root)) Reflect.deleteProperty(root, key);
  return Object.setPrototypeOf(root, MOCK_FUNCTION_API) as object;
}
