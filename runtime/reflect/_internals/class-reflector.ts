import { inspect } from 'node:util';
import { UnprivateError } from '../../errors.js';
import { listMembers } from '../find-member.js';
import type { MemberAccess } from '../member-access.js';
import { isObject, type KeyedMember } from '../member.js';
import type { Reflector } from '../reflector.js';
import { takeSnapshot } from '../stored-values.js';
import type { Class, MemberDescription } from '../types.js';

/** Implements {@link Reflector}, without its type parameters. */
export class ClassReflector implements Record<keyof Reflector, unknown> {
  readonly #access: MemberAccess;

  constructor(access: MemberAccess) {
    this.#access = access;
  }

  getProperty(name: PropertyKey): unknown {
    return this.#access.read(this.#access.require(name));
  }

  setProperty(name: PropertyKey, value: unknown): this {
    this.#access.write(this.#access.require(name, 'write'), value);
    return this;
  }

  setProperties(values: Record<PropertyKey, unknown>): this {
    if (!isObject(values)) {
      throw new UnprivateError(`setProperties() takes an object, but got ${inspect(values)}.`, {
        hint: "Write setProperties({ '#count': 1 }), or setProperty('#count', 1).",
      });
    }
    const writes = Reflect.ownKeys(values).map((name) => [this.#access.require(name, 'write'), values[name]] as const);
    for (const [member, value] of writes) this.#access.write(member, value);
    return this;
  }

  invoke(name: PropertyKey, ...args: unknown[]): unknown {
    return this.getMethod(name)(...args);
  }

  getMethod(name: PropertyKey): (...args: unknown[]) => unknown {
    return this.#access.bind(this.#access.require(name));
  }

  getInstance(args?: readonly unknown[]): object {
    return args === undefined ? this.#access.target.instance : this.#access.target.construct(args);
  }

  as(parent: Class): ClassReflector {
    return new ClassReflector(this.#access.as(parent));
  }

  static(): ClassReflector {
    return new ClassReflector(this.#access.static());
  }

  symbol(name: PropertyKey): symbol {
    return this.#access.symbol(this.#access.require(name));
  }

  members(): MemberDescription[] {
    return listMembers(this.#access.lookup).map(describe);
  }

  snapshot(): Record<string, unknown> {
    const { lookup, target } = this.#access;
    const fields = lookup.only ? lookup : { ...lookup, instance: target.instance, only: 'instance' as const };
    return takeSnapshot(fields, (member) => this.#access.receiverFor(member));
  }

  stub(name: PropertyKey, fake?: unknown): unknown {
    return this.#access.replace(this.#access.require(name), { value: fake });
  }

  spy(name: PropertyKey): unknown {
    return this.#access.replace(this.#access.require(name));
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
