import type { Access, ClassData, ClassRecord, MemberData } from '../../../class-description.js';
import type { Class } from '../types.js';

/** Starts the description of every symbol that leads to a member. */
export const SYMBOL_PREFIX = 'unprivate ';

/** One class of an inheritance chain. */
export interface Level {
  readonly name: string;
  readonly prototype: object;
  /** Absent for a plain object that serves as a prototype. */
  readonly type: Class | undefined;
  /** Absent for a class that was built without the transformer. */
  readonly transformed?: Transformed;
}

export interface Transformed {
  readonly record: ClassRecord;
  readonly data: ClassData;
  /** In the order of the description. A member whose computed key cannot be known has no `key`. */
  readonly members: readonly Member[];
  readonly lookup: ReadonlyMap<string | symbol, readonly Member[]>;
}

/** A member as one class declares it, or as it was found on an object. */
export interface Member extends Readonly<MemberData> {
  /** The property key, or for a `#member` its name. */
  readonly key: string | symbol | undefined;
  /** Absent for a property of a plain object. */
  readonly level: Level | undefined;
  readonly access?: Access;
  /** A field that is declared with an arrow function or a function expression. */
  readonly callable?: 1;
}

/** A member that can be addressed. */
export type KeyedMember = Member & { readonly key: string | symbol };

export function hasKey(member: Member): member is KeyedMember {
  return member.key !== undefined;
}

/** Whether a member stores a value in each instance, or in the class. */
export function hasStorage(member: Member): boolean {
  return member.kind === 'field' || member.auto === 1;
}

/** Tells members apart: all declarations of one property key are one member, but each `#member` is its own. */
export function identify(member: Member): unknown {
  return member.hidden ? member : member.key;
}

/** `Panda.#bamboo`, for messages. */
export function label(member: Member): string {
  return `${member.level?.name ?? 'Object'}${member.computed ? '' : '.'}${member.name}`;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && isObject(value.prototype);
}

/** The object and its prototypes, nearest first. */
export function listChain(object: object | null): object[] {
  const chain: object[] = [];
  for (let link = object; link !== null; link = Object.getPrototypeOf(link) as object | null) chain.push(link);
  return chain;
}

/** The descriptor of a property, own or inherited. */
export function findDescriptor(object: object | null, key: string | symbol): PropertyDescriptor | undefined {
  const owner = listChain(object).find((link) => Object.hasOwn(link, key));
  return owner && Object.getOwnPropertyDescriptor(owner, key);
}
