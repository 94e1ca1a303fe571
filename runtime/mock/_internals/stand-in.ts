import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { label, readMember, replaceMember, writeMember, type KeyedMember } from '../../reflect/internal.js';
import { chooseDefaultAnswer, isProbe } from './default-answer.js';
import type { Ledger } from './ledger.js';
import { answerWith, Recorder } from './recorder.js';

/** What takes the place of one member in the mock of a class. */
export class StandIn {
  readonly recorder: Recorder;
  isInstalled = false;
  /** What an accessor reads as. */
  #value: unknown;
  #isWanted: boolean;

  /** @param original - The function that a field held. */
  constructor(
    ledger: Ledger,
    mockLabel: string,
    readonly member: KeyedMember,
    original?: unknown,
  ) {
    const { key, kind, level, async } = member;
    const method = original ?? (level && Object.getOwnPropertyDescriptor(level.prototype, key)?.value);
    const store = (_self: unknown, args: unknown[]): unknown => (args.length ? (this.#value = args[0]) : this.#value);
    const answer = kind === 'accessor' ? store : chooseDefaultAnswer(mockLabel, key, method, async === 1);
    this.recorder = new Recorder(ledger, label(member), answer);
    this.#isWanted = !isProbe(key);
  }

  override(value: unknown): void {
    this.#isWanted = true;
    if (this.member.kind === 'accessor') this.#value = value;
    else if (typeof value === 'function') this.recorder.fallback = answerWith(value);
    else {
      throw new UnprivateError(`${label(this.member)} is a method, but its override is ${print(value)}.`, {
        hint: `To give a fixed result, wrap it: { "${this.member.name}": () => value }.`,
      });
    }
  }

  /** @param isWanted - Whether a test has asked for this very member. */
  install(mock: object, isWanted = this.#isWanted): void {
    const { member } = this;
    this.isInstalled = this.#isWanted = isWanted;
    if (member.auto) this.#value = readMember(member, mock);
    if (member.kind === 'field') writeMember(member, mock, isWanted ? this.recorder.stub : undefined);
    else if (member.hidden) this.cover(mock);
    else Object.defineProperty(mock, member.key, this.#describe());
  }

  /** Replaces a method or an accessor for `target`, and returns the undo. */
  cover(target: object): () => void {
    return replaceMember(this.member, target, () => this.#describe());
  }

  #describe(): PropertyDescriptor {
    const { stub } = this.recorder;
    if (!this.#isWanted) return { value: undefined, writable: true, configurable: true };
    if (this.member.kind === 'accessor') return { get: stub, set: stub, configurable: true };
    return { value: stub, writable: true, configurable: true };
  }
}
