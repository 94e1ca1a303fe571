import { inspect } from 'node:util';
import { UnprivateError } from '../errors.js';
import { constructInstance, createWithoutConstructor } from './_internals/instances/create-instance.js';
import { findClassByName } from './loaded-classes.js';
import { lookupFor, type Lookup } from './lookup.js';
import { identify, isClass, isObject, type KeyedMember } from './member.js';
import { checkWritable, writeMember } from './read-write.js';
import type { Class, ReflectOptions } from './types.js';

/** The target of `Reflect.on`, shared with the reflectors that `as()` and `static()` return: an instance, or a class whose instance is made on demand. */
export class Target {
  /** Whether the target was a class, so that a stub is for all its instances. */
  readonly isClass: boolean;
  /** Whether the instance may do without a built-in parent that refuses to be constructed. A mock needs none of it. */
  mayOmitBuiltIn = false;
  readonly #lookup: Lookup;
  readonly #initializers: boolean;
  readonly #values = new Map<unknown, readonly [KeyedMember, unknown]>();
  #instance: object | undefined;

  constructor(target: unknown, options: ReflectOptions = {}) {
    const resolved = checkTarget(target);
    checkOptions(options);
    this.isClass = isClass(resolved);
    this.#lookup = lookupFor(resolved);
    this.#instance = this.#lookup.instance;
    this.#initializers = options.initializers ?? true;
  }

  get lookup(): Lookup {
    return { ...this.#lookup, instance: this.#instance };
  }

  get instance(): object {
    const options = { initializers: this.#initializers, mayOmitBuiltIn: this.mayOmitBuiltIn };
    return (this.#instance ??= createWithoutConstructor(this.#type, [...this.#values.values()], options));
  }

  construct(args: readonly unknown[]): object {
    if (Array.isArray(args)) return (this.#instance = constructInstance(this.#type, [...this.#values.values()], args));
    throw new UnprivateError(`getInstance() takes the constructor's arguments as an array, but got ${inspect(args)}.`, {
      hint: 'Write getInstance([first, second]), or getInstance() to skip the constructor.',
    });
  }

  /** The value that was set for a field while the instance has not been made yet. */
  findPending(member: KeyedMember): readonly [KeyedMember, unknown] | undefined {
    return this.#instance || member.kind !== 'field' ? undefined : this.#values.get(identify(member));
  }

  write(member: KeyedMember, value: unknown): void {
    if (this.#instance) writeMember(member, this.#instance, value);
    else checkWritable(member);
    this.#values.delete(identify(member));
    this.#values.set(identify(member), [member, value]);
  }

  get #type(): Class {
    if (this.#lookup.type) return this.#lookup.type;
    throw new UnprivateError('A plain object has no constructor to run.', {
      hint: 'Call getInstance() without arguments.',
    });
  }
}

function checkTarget(target: unknown): object {
  if (isObject(target)) return target;
  if (typeof target === 'string') return findClassByName(target);
  if (target === null || target === undefined) {
    throw new UnprivateError(`Cannot reflect on ${target}.`, {
      hint: "Pass an instance, a class or a class's name. If this is an import, check its name, and look for an import cycle.",
    });
  }
  throw new UnprivateError(`Cannot reflect on the ${typeof target} ${inspect(target)}: a primitive has no members.`, {
    hint: "Pass an instance, a class or a class's name.",
  });
}

function checkOptions(options: unknown): void {
  const isValid = ([name, value]: [string, unknown]): boolean =>
    name === 'initializers' && (value === undefined || typeof value === 'boolean');
  if (isObject(options) && Object.entries(options).every(isValid)) return;
  throw new UnprivateError(`Cannot use ${inspect(options)} as options.`, {
    hint: 'The only option is { initializers: false }. Values go to setProperties(), arguments to getInstance([...]).',
  });
}
