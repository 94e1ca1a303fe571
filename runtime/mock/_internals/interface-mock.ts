import { readOpaqueLabel } from '../../compare/opaque-objects.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { attachCallLog, type CallLog } from '../../reflect/calls/call-log.js';
import { MOCK_FUNCTION_API } from '../../reflect/calls/mock-function-api.js';
import { printArguments } from '../failures.js';
import { CallResults } from './call-results.js';
import { answerNothing, chooseDefaultAnswer, isConversion } from './default-answer.js';
import { CLEARING_METHODS, FUNCTION_METHODS, INHERITED_MEMBERS, isMemberName } from './interface-names.js';
import { MockMethod, type MethodPlace } from './mock-method.js';
import { clearMembers, findCalledMember, joinPath, listLogs, type MockTree } from './mock-tree.js';
import { checkName, listEntries, Mock, type Entries, type MockMode } from './mock.js';
import { isRecord, isValueFunction } from './value-kinds.js';

interface Options {
  readonly mode: MockMode;
  readonly isCallable: boolean;
  readonly path: string;
  readonly parent?: InterfaceMock;
  /** Its name in the parent. What a call of a deep mock returns has none. */
  readonly key?: string | symbol;
}

/**
 * A mock with no class behind it. Each member is made when it is first read, and is a mock of the same kind: it can be
 * called as a method, and has members of its own. A member becomes an own property when a test sets it up.
 */
export class InterfaceMock extends Mock implements MethodPlace, MockTree {
  readonly object: object;
  readonly #target: object;
  readonly #options: Options;
  readonly #members = new Map<string | symbol, InterfaceMock>();
  /** The other mocks that belong to a deep mock: its nested overrides, and what its calls have returned. */
  readonly #children: InterfaceMock[] = [];
  #results: CallResults<InterfaceMock> | undefined;
  #hidden: Set<string | symbol> | undefined;

  /** @param callable - Whether the mock is a function, or the function that answers its calls. */
  static create(mode: MockMode, callable: boolean | Function, overrides: Entries): object {
    const mock = new InterfaceMock({ mode, isCallable: callable !== false, path: 'mock' });
    if (typeof callable === 'function') mock.ownMethod!.override = callable;
    // JSON leaves a function out, but this one usually stands for an object.
    if (callable) mock.#define('toJSON', () => ({ ...mock.#target }), false);
    mock.#applyOverrides(overrides, new Map());
    return mock.object;
  }

  private constructor(options: Options) {
    const { mode, isCallable, path, parent } = options;
    super(parent?.expectations);
    this.#options = options;
    const method = (this.ownMethod = isCallable ? this.#createOwnMethod() : undefined);
    // A nested member is taken for a method, whose `name` and `length` are those of a function. A deep mock's is not.
    const isMethod = method && parent && (mode !== 'deep' || this.isInherited);
    const callable = isMethod ? method.stub : method && createBareFunction(method.stub);
    const target = (this.#target = callable ?? {});
    const label = parent ? `[Mock ${path.replace(/^mock\.?/, '')}]` : '[Mock]';
    if (isMethod) Object.defineProperty(target, 'name', { value: label });
    this.object = new Proxy(target, {
      get: (_target, key, self) => this.#read(key, self),
      // The `name` and `length` of a function are read-only, but as members of a mock they can be assigned.
      set: (_target, key, value, self) =>
        INHERITED_MEMBERS.includes(key) ? this.#define(key, value, true) : Reflect.set(target, key, value, self),
      defineProperty: (_target, key, descriptor) => {
        this.#members.get(key)?.ownMethod!.noteReplacement(descriptor.value);
        return Reflect.defineProperty(target, key, descriptor);
      },
      apply: method && !isMethod ? (_target, self, args) => Reflect.apply(method.stub, self, args) : undefined,
    });
    this.register(this.object, label, target);
    if (method) attachCallLog(this.object as Function, method.log);
  }

  get path(): string {
    return this.#options.path;
  }

  get log(): CallLog | undefined {
    return this.ownMethod?.log;
  }

  get isInherited(): boolean {
    const { key } = this.#options;
    return key !== undefined && (FUNCTION_METHODS.includes(key) || isConversion(key));
  }

  listNested(): InterfaceMock[] {
    return [...this.#members.values(), ...this.#children];
  }

  override verify(): void {
    this.expectations.verify(this.#options.parent && new Set(listLogs(this)));
  }

  hide(name: PropertyKey): void {
    const key = checkName(name);
    (this.#hidden ??= new Set()).add(key);
    delete (this.#target as Record<PropertyKey, unknown>)[key];
  }

  findReplacement(): unknown {
    const { parent, key } = this.#options;
    const current = key !== undefined && parent!.readOverride(key);
    return current === this.object ? undefined : current;
  }

  expose(): (() => unknown) | undefined {
    const { parent, key } = this.#options;
    if (!parent || key === undefined) return undefined;
    parent.ownMethod?.noteSetUp();
    const before = Object.getOwnPropertyDescriptor(parent.#target, key);
    if (before?.enumerable || !parent.#define(key, this.object, true)) return undefined;
    return () => {
      if (parent.readOverride(key) !== this.object) return;
      if (before) Reflect.defineProperty(parent.#target, key, before);
      else Reflect.deleteProperty(parent.#target, key);
    };
  }

  clearMembers(removesImplementations: boolean): void {
    clearMembers(this, removesImplementations);
  }

  findCalledMember(): string | undefined {
    return findCalledMember(this);
  }

  protected override get receiver(): object {
    const { parent, key } = this.#options;
    return key === undefined ? this.object : parent!.object;
  }

  protected readOverride(name: PropertyKey): unknown {
    return Object.getOwnPropertyDescriptor(this.#target, name)?.value;
  }

  protected requireMethod(name: PropertyKey): MockMethod {
    const key = checkName(name);
    const own = Object.getOwnPropertyDescriptor(this.#target, key);
    // The `name` and `length` of a function are not enumerable, and are no overrides.
    const current: unknown = own?.enumerable || typeof own?.value === 'function' ? own.value : undefined;
    if (current !== undefined && typeof current !== 'function') {
      throw new UnprivateError(`"${String(key)}" of this mock is not a method: it is ${print(current)}.`, {
        hint: 'Leave it out of the overrides, or give it a function.',
      });
    }
    const { object, ownMethod } = this.#findMember(key);
    if (current !== object && (current || own?.enumerable)) {
      if (current) ownMethod!.replace(current as Function);
      this.#define(key, object, own!.enumerable!);
    }
    return ownMethod!;
  }

  #createOwnMethod(): MockMethod {
    const { mode, path, parent, key } = this.#options;
    const builtIn = key === undefined ? answerNothing : parent!.#chooseDefaultAnswer(key);
    const isDeep = mode === 'deep' && builtIn === answerNothing;
    const answer = isDeep ? (...args: unknown[]): object => this.#findResult(args).object : builtIn;
    const method = new MockMethod(this.expectations, path, answer, this);
    method.isStrict = mode === 'strict' && !(this.isInherited && builtIn !== answerNothing);
    return method;
  }

  #chooseDefaultAnswer(key: string | symbol): Function {
    if (this.ownMethod && FUNCTION_METHODS.includes(key)) return answerAsFunction(this.object, key);
    // Jest and Vitest print a function as its `name`, so the text of that is the label of the function.
    const { parent, key: ownKey } = this.#options;
    const described = ownKey === 'name' && parent!.ownMethod ? parent! : this;
    return chooseDefaultAnswer(print(described.object), key);
  }

  #read(key: string | symbol, self: unknown): unknown {
    const target = this.#target;
    if (this.#hidden?.has(key) && !Object.hasOwn(target, key)) return undefined;
    if (isMemberName(target, key, this.path)) return this.#findMember(key).object;
    if (key in target || !CLEARING_METHODS.has(key)) return Reflect.get(target, key, self);
    return (): object => {
      this.clearMembers(CLEARING_METHODS.get(key)!);
      return this.object;
    };
  }

  /** @param nested - The deep mock that each plain object has become, since overrides may be cyclic. */
  #applyOverrides(overrides: Entries, nested: Map<object, InterfaceMock>): void {
    for (const [key, value] of overrides) this.#define(key, this.#adopt(key, value, nested), true);
  }

  /** What a member holds for an override. */
  #adopt(key: string | symbol, value: unknown, nested: Map<object, InterfaceMock>): unknown {
    if (typeof value === 'function' && !isValueFunction(value)) {
      const member = this.#findMember(key);
      member.ownMethod!.override = value;
      return member.object;
    }
    const isNested = this.#options.mode === 'deep' && isRecord(value) && readOpaqueLabel(value) === undefined;
    if (!isNested) return value;
    if (!nested.has(value)) {
      const child = this.#addChild(joinPath(this.path, key), false);
      child.#applyOverrides(listEntries(value), nested.set(value, child));
    }
    return nested.get(value)!.object;
  }

  #findMember(key: string | symbol): InterfaceMock {
    const known = this.#members.get(key);
    if (known) return known;
    const { mode, path } = this.#options;
    const member = new InterfaceMock({ mode, isCallable: true, path: joinPath(path, key), parent: this, key });
    this.#members.set(key, member);
    return member;
  }

  /** What a call of a deep mock returns. */
  #findResult(args: unknown[]): InterfaceMock {
    const create = (given: unknown[]): InterfaceMock => this.#addChild(`${this.path}(${printArguments(given)})`, true);
    return (this.#results ??= new CallResults()).require(args, create);
  }

  #addChild(path: string, isCallable: boolean): InterfaceMock {
    const child = new InterfaceMock({ mode: 'deep', isCallable, path, parent: this });
    this.#children.push(child);
    return child;
  }

  /** This fails on a mock that the code under test has frozen, whose members the proxy still hands out. */
  #define(key: string | symbol, value: unknown, enumerable: boolean): boolean {
    return Reflect.defineProperty(this.#target, key, { value, enumerable, writable: true, configurable: true });
  }
}

function answerAsFunction(mock: object, key: PropertyKey): Function {
  return (...args: unknown[]): unknown => {
    // `apply` throws unless its second argument is a list, which that of an interface's own `apply` need not be.
    const accepted = key === 'apply' && Object(args[1]) !== args[1] ? [args[0]] : args;
    return Reflect.apply(Reflect.get(Function.prototype, key) as Function, mock, accepted);
  };
}

/** A function with no own properties: it does not look like a class, and `name` and `length` are free to be members. */
function createBareFunction(stub: Function): object {
  const bare = stub.bind(undefined) as object;
  for (const key of Reflect.ownKeys(bare)) Reflect.deleteProperty(bare, key);
  return Object.setPrototypeOf(bare, MOCK_FUNCTION_API) as object;
}
