import type { Access, ClassData, ClassRecord, MemberData } from '../../class-description.js';
import { MOCK_FUNCTION_API } from './calls/mock-function-api.js';
import type { Class } from './types.js';

/** Starts the description of every member symbol. */
export const SYMBOL_PREFIX = 'unprivate ';

/** One class of an inheritance chain. */
export interface ChainClass {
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
  readonly byKey: ReadonlyMap<string | symbol, readonly Member[]>;
}

/** A member as one class declares it, or as it was found on an object. */
export interface Member extends Readonly<MemberData> {
  /** The property key, or for a `#member` its name. */
  readonly key: string | symbol | undefined;
  /** Absent for a property of a plain object. */
  readonly level: ChainClass | undefined;
  readonly access?: Access;
}

/** A member whose key is known. */
export type KeyedMember = Member & { readonly key: string | symbol };

export function hasKey(member: Member): member is KeyedMember {
  return member.key !== undefined;
}

/** Whether a member stores a value in each instance, or in the class. */
export function hasStorage(member: Member): boolean {
  return member.kind === 'field' || member.auto === 1;
}

/** A key for Maps of members. All declarations of one property are one member, but each class's `#x` is its own. */
export function identify(member: Member): unknown {
  return member.hashPrivate ? member : member.key;
}

/** `Panda.#bamboo`, for messages. */
export function label(member: Member): string {
  return `${member.level?.name ?? 'Object'}${member.computed ? '' : '.'}${member.name}`;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** A class or a constructor function. A mock method has a `prototype` too, but is none. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && isObject(value.prototype) && Object.getPrototypeOf(value) !== MOCK_FUNCTION_API;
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
