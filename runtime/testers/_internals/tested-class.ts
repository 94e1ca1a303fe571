import { fail } from '../../compare/fail.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { instantiate } from '../../mock/create-object.js';
import { findParameters } from '../../reflect/class-chain.js';
import { MemberAccess } from '../../reflect/member-access.js';
import { isClass, isObject, type KeyedMember } from '../../reflect/member.js';
import { Target } from '../../reflect/target.js';
import type { Class, ReflectOptions } from '../../reflect/types.js';

/** The class that a tester works on. A member that it lacks is a failed check here, not misuse. */
export class TestedClass {
  readonly type: Class;
  readonly name: string;
  readonly #options: ReflectOptions | undefined;

  constructor(type: unknown, options?: ReflectOptions) {
    if (!isClass(type)) {
      throw new UnprivateError(`The tested class must be a class, but is ${print(type)}.`, {
        hint: 'Pass the class itself. If this is an import, check its name, and look for an import cycle.',
      });
    }
    this.type = type;
    this.#options = options;
    this.name = this.access().lookup.levels[0]?.name ?? 'Object';
  }

  get parameters(): ReturnType<typeof findParameters> {
    return findParameters(this.access().lookup.levels);
  }

  as(owner: unknown): TestedClass {
    return owner === undefined ? this : new TestedClass(owner, this.#options);
  }

  /** The members of an instance, as this class sees them. With no instance, a new one is made when it is first needed. */
  access(instance?: object): MemberAccess {
    return instance
      ? new MemberAccess(new Target(instance)).as(this.type)
      : new MemberAccess(new Target(this.type, this.#options));
  }

  /** Like `access`, for an instance that comes from the test. */
  accessGiven(instance: unknown): MemberAccess {
    if (isObject(instance) && !isClass(instance)) return this.access(instance);
    throw new UnprivateError(`Expected an instance of ${this.name}, but got ${print(instance)}.`, {
      hint: 'Pass the instance first. getInstance() makes one.',
    });
  }

  construct(args: readonly unknown[]): MemberAccess {
    const access = this.access();
    access.target.construct(args);
    return access;
  }

  createInstance(injected: unknown = {}): object {
    const access = this.access();
    for (const [name, value] of listEntries(injected)) access.write(requireMember(access, name), value);
    return getOrCreateInstance(access);
  }
}

/** The tested instance. If there is none yet, it is made now, without its constructor. */
export function getOrCreateInstance(access: MemberAccess): object {
  const hint = 'Inject the field with getInstance({ ... }), or give the tester the option { initializers: false }.';
  return instantiate(access.target, hint);
}

export function requireMember(access: MemberAccess, name: PropertyKey): KeyedMember {
  if (!['string', 'number', 'symbol'].includes(typeof name)) return access.require(name);
  try {
    // A class that was built without the transformer shows its fields only once they are assigned.
    return access.require(name, access.lookup.instance ? 'read' : 'write');
  } catch (error) {
    if (!(error instanceof UnprivateError)) throw error;
    fail(error.message, { actual: undefined, expected: name });
  }
}

export function listEntries(properties: unknown): [string | symbol, unknown][] {
  if (isObject(properties) && Object.prototype.toString.call(properties) === '[object Object]') {
    return Reflect.ownKeys(properties).map((name) => [name, Reflect.get(properties, name)]);
  }
  throw new UnprivateError(`Expected an object of names and values, but got ${print(properties)}.`, {
    hint: "Name each property: { make: 'Volvo', '#price': 1000 }.",
  });
}
