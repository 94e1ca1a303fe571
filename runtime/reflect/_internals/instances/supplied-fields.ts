import { hasKey, hasStorage, identify, type KeyedMember, type ChainClass, type Member } from '../../member.js';
import { writeMember } from '../../read-write.js';
import { placeholder } from './placeholder-arguments.js';

/** Gives the fields of an instance without constructor their supplied values, in time for the initializers that follow them. */
export class SuppliedFields {
  readonly #supplied = new Map<unknown, unknown>();
  readonly #initializers: boolean;
  /** The transformed classes that are still to be completed, in order of construction. */
  readonly #pending: ChainClass[];
  #undeclared: (readonly [KeyedMember, unknown])[];
  #cursor = 0;

  constructor(
    levels: readonly ChainClass[],
    values: readonly (readonly [KeyedMember, unknown])[],
    initializers: boolean,
  ) {
    for (const [member, value] of values) this.#supplied.set(identify(member), value);
    this.#undeclared = values.filter(([member]) => !member.level?.transformed?.members.includes(member));
    this.#pending = levels.filter((level) => level.transformed).reverse();
    this.#initializers = initializers;
  }

  /** The value that takes the place of a field's initializer, if any does. */
  replacementFor(member: Pick<Member, 'key' | 'hashPrivate'>): { value: unknown } | undefined {
    const id = identify(member as Member);
    return this.#supplied.has(id) || !this.#initializers ? { value: this.#supplied.get(id) } : undefined;
  }

  /** Stores the values of all fields before this one, and returns that field. */
  advance(self: object, isLevel: (level: ChainClass) => boolean, index: number): Member | undefined {
    const level = this.#pending.find(isLevel);
    if (!level) return undefined;
    while (this.#pending[0] !== level) this.complete(self, this.#pending[0]!);
    this.#storeUpTo(self, index);
    this.#cursor = index + 1;
    return level.transformed?.members[index];
  }

  /** Stores the remaining values of a class whose constructor has returned, and of those that it inherits from. */
  complete(self: object, level?: ChainClass): void {
    this.#storeUpTo(self, 0);
    while (level ? this.#pending.includes(level) : this.#pending.length > 0) {
      this.#storeUpTo(self, Infinity);
      // With `useDefineForClassFields`, parameter properties are assigned after the initializers have run.
      for (const { property, name } of this.#pending[0]?.transformed?.data.parameters ?? []) {
        if (property) clearPlaceholder(self, name!);
      }
      this.#pending.shift();
      this.#cursor = 0;
    }
  }

  #storeUpTo(self: object, end: number): void {
    const undeclared = this.#undeclared;
    this.#undeclared = [];
    for (const [member, value] of undeclared) writeMember(member, self, value);
    for (const member of this.#pending[0]?.transformed?.members.slice(this.#cursor, end) ?? []) {
      if (member.static || !hasStorage(member) || !hasKey(member)) continue;
      const id = identify(member);
      if (this.#supplied.has(id) || (member.inert && !this.#initializers)) store(member, self, this.#supplied.get(id));
      else if (!member.hashPrivate) clearPlaceholder(self, member.key);
    }
  }
}

/** A subclass may override an `accessor` field, and its own storage does not exist yet. */
function store(member: KeyedMember, self: object, value: unknown): void {
  if (member.auto && !member.hashPrivate && !member.abstract)
    Reflect.set(member.level!.prototype, member.key, value, self);
  else writeMember(member, self, value);
}

function clearPlaceholder(self: object, key: string | symbol): void {
  if (Object.getOwnPropertyDescriptor(self, key)?.value === placeholder) Reflect.set(self, key, undefined);
}
