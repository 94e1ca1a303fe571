import { inspect } from 'node:util';
import { UnprivateError } from '../../errors.js';
import type { Reflector } from '../reflector.js';
import type { Class, MemberDescription } from '../types.js';
import { listMembers } from '../find-member.js';
import { isObject, type KeyedMember } from '../member.js';
import { takeSnapshot } from '../stored-values.js';
import type { View } from '../member-access.js';

/** Implements {@link Reflector}, without its type parameters. */
export class ViewReflector implements Record<keyof Reflector, unknown> {
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  getProperty(name: PropertyKey): unknown {
    return this.#view.read(this.#view.require(name));
  }

  setProperty(name: PropertyKey, value: unknown): this {
    this.#view.write(this.#view.require(name, 'write'), value);
    return this;
  }

  setProperties(values: Record<PropertyKey, unknown>): this {
    if (!isObject(values)) {
      throw new UnprivateError(`setProperties() takes an object, but got ${inspect(values)}.`, {
        hint: "Write setProperties({ '#count': 1 }), or setProperty('#count', 1).",
      });
    }
    const writes = Reflect.ownKeys(values).map((name) => [this.#view.require(name, 'write'), values[name]] as const);
    for (const [member, value] of writes) this.#view.write(member, value);
    return this;
  }

  invoke(name: PropertyKey, ...args: unknown[]): unknown {
    return this.getMethod(name)(...args);
  }

  getMethod(name: PropertyKey): (...args: unknown[]) => unknown {
    return this.#view.bind(this.#view.require(name));
  }

  getInstance(args?: readonly unknown[]): object {
    return args === undefined ? this.#view.subject.instance : this.#view.subject.construct(args);
  }

  as(parent: Class): ViewReflector {
    return new ViewReflector(this.#view.as(parent));
  }

  static(): ViewReflector {
    return new ViewReflector(this.#view.static());
  }

  symbol(name: PropertyKey): symbol {
    return this.#view.symbol(this.#view.require(name));
  }

  members(): MemberDescription[] {
    return listMembers(this.#view.lookup).map(describe);
  }

  snapshot(): Record<string, unknown> {
    const { lookup, subject } = this.#view;
    const fields = lookup.only ? lookup : { ...lookup, instance: subject.instance, only: 'instance' as const };
    return takeSnapshot(fields, (member) => this.#view.receiverFor(member));
  }

  stub(name: PropertyKey, fake?: unknown): unknown {
    return this.#view.replace(this.#view.require(name), { value: fake });
  }

  spy(name: PropertyKey): unknown {
    return this.#view.replace(this.#view.require(name));
  }
}

function describe(member: KeyedMember): MemberDescription {
  return {
    name: member.key,
    kind: member.kind,
    visibility: member.visibility ?? 'public',
    static: member.static === 1,
    abstract: member.abstract === 1,
    readonly: member.readonly === 1 || (member.kind === 'accessor' && !member.set),
    async: member.async === 1,
    owner: member.level?.type,
  };
}
