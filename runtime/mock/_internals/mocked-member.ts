import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { readForeignCalls } from '../../reflect/calls/mock-function-api.js';
import { label, type KeyedMember } from '../../reflect/member.js';
import { readMember, writeMember } from '../../reflect/read-write.js';
import { replaceMember } from '../../reflect/replace-member.js';
import { chooseDefaultAnswer, isConversion, isProbe } from './default-answer.js';
import type { ExpectationSet } from './expectation-set.js';
import { MockMethod, type MethodPlace } from './mock-method.js';

/** What all members of one mock share. */
export interface MemberContext {
  readonly expectations: ExpectationSet;
  readonly mockLabel: string;
  readonly isStrict: boolean;
  /** A partial mock runs real code, to which its methods must not look like fields. */
  readonly isPartial: boolean;
}

/** One method, accessor or function field in the mock of a class. */
export class MockedMember implements MethodPlace {
  readonly method: MockMethod;
  isInstalled = false;
  readonly #context: MemberContext;
  #mock: object | undefined;
  /** What an accessor reads as. */
  #value: unknown;
  /** False for a member such as `then`, which is absent until a test overrides or expects it. */
  #isWanted: boolean;
  #isOverridden = false;
  /** An override that is a mock function of another library. It takes the method's place itself. */
  foreignMock: Function | undefined;

  /** @param original - The function that a field held. */
  constructor(
    context: MemberContext,
    readonly member: KeyedMember,
    original?: unknown,
  ) {
    const { key, kind, level, async } = member;
    const real = original ?? (level && Object.getOwnPropertyDescriptor(level.prototype, key)?.value);
    const store = (...args: unknown[]): unknown => (args.length ? (this.#value = args[0]) : this.#value);
    const answer = kind === 'accessor' ? store : chooseDefaultAnswer(context.mockLabel, key, real, async === 1);
    this.method = new MockMethod(context.expectations, label(member), answer, this);
    this.method.isStrict = context.isStrict && kind !== 'accessor' && !isConversion(key);
    this.#context = context;
    this.#isWanted = !isProbe(key);
  }

  override(value: unknown): void {
    this.#isWanted = this.#isOverridden = true;
    if (this.member.kind === 'accessor') this.#value = value;
    else if (readForeignCalls(value)) this.foreignMock = value as Function;
    else if (typeof value === 'function') this.method.override = value;
    else {
      throw new UnprivateError(`${label(this.member)} is a method, but its override is ${print(value)}.`, {
        hint: `To give a fixed result, wrap it: { "${this.member.name}": () => value }.`,
      });
    }
  }

  /** @param isWanted - Whether a test has asked for this very member. */
  install(mock: object, isWanted = this.#isWanted): void {
    const { member } = this;
    this.#mock = mock;
    this.isInstalled = this.#isWanted = isWanted;
    if (member.auto) this.#value = readMember(member, mock);
    if (member.kind === 'field') writeMember(member, mock, isWanted ? this.method.stub : undefined);
    else if (member.hashPrivate) this.replaceOn(mock);
    else Object.defineProperty(mock, member.key, this.#describe());
    if (this.#isOverridden) this.expose();
  }

  /** Makes sure that calls reach the mock method, as an expectation needs. */
  activate(mock: object): void {
    if (this.isInstalled && !this.foreignMock) return;
    if (this.foreignMock) this.method.replace(this.foreignMock);
    this.foreignMock = undefined;
    this.install(mock, true);
  }

  /** Replaces a method or an accessor for `target`, and returns the undo. */
  replaceOn(target: object): () => void {
    return replaceMember(this.member, target, () => this.#describe());
  }

  findReplacement(): unknown {
    const { member, method } = this;
    if (member.kind === 'accessor') return undefined;
    const current = member.kind === 'field' ? readMember(member, this.#mock!) : this.#readOwnProperty()?.value;
    return current === method.stub ? undefined : current;
  }

  expose(): (() => void) | undefined {
    const { kind, key } = this.member;
    if (kind !== 'method' || this.#context.isPartial || this.#readOwnProperty()?.enumerable !== false) return undefined;
    Reflect.defineProperty(this.#mock!, key, { enumerable: true });
    return () => this.#readOwnProperty() && Reflect.defineProperty(this.#mock!, key, { enumerable: false });
  }

  #readOwnProperty(): PropertyDescriptor | undefined {
    return this.member.hashPrivate ? undefined : Object.getOwnPropertyDescriptor(this.#mock, this.member.key);
  }

  #describe(): PropertyDescriptor {
    const { stub } = this.method;
    if (!this.#isWanted) return { value: undefined, writable: true, configurable: true };
    if (this.member.kind === 'accessor') return { get: stub, set: stub, configurable: true };
    return { value: this.foreignMock ?? stub, writable: true, configurable: true };
  }
}
