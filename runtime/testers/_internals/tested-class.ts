import { fail } from '../../compare/fail.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { instantiate } from '../../mock/create-object.js';
import { findParameters } from '../../reflect/class-chain.js';
import { isClass, isObject, type KeyedMember } from '../../reflect/member.js';
import { Subject } from '../../reflect/target.js';
import { View } from '../../reflect/member-access.js';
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
    this.name = this.view().lookup.levels[0]?.name ?? 'Object';
  }

  get parameters(): ReturnType<typeof findParameters> {
    return findParameters(this.view().lookup.levels);
  }

  as(owner: unknown): TestedClass {
    return owner === undefined ? this : new TestedClass(owner, this.#options);
  }

  /** A view of an instance, as this class sees it. With no instance, of a new one that is made when it is first needed. */
  view(instance?: object): View {
    return instance ? new View(new Subject(instance)).as(this.type) : new View(new Subject(this.type, this.#options));
  }

  /** Like `view`, for an instance that comes from the test. */
  viewGiven(instance: unknown): View {
    if (isObject(instance) && !isClass(instance)) return this.view(instance);
    throw new UnprivateError(`Expected an instance of ${this.name}, but got ${print(instance)}.`, {
      hint: 'Pass the instance first. getInstance() makes one.',
    });
  }

  construct(args: readonly unknown[]): View {
    const view = this.view();
    view.subject.construct(args);
    return view;
  }

  createInstance(injected: unknown = {}): object {
    const view = this.view();
    for (const [name, value] of listEntries(injected)) view.write(requireMember(view, name), value);
    return getOrCreateInstance(view);
  }
}

/** The instance of a view. If it has none yet, it is made now, without its constructor. */
export function getOrCreateInstance(view: View): object {
  const hint = 'Inject the field with getInstance({ ... }), or give the tester the option { initializers: false }.';
  return instantiate(view.subject, hint);
}

export function requireMember(view: View, name: PropertyKey): KeyedMember {
  if (!['string', 'number', 'symbol'].includes(typeof name)) return view.require(name);
  try {
    // A class that was built without the transformer shows its fields only once they are assigned.
    return view.require(name, view.lookup.instance ? 'read' : 'write');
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
