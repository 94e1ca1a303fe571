import type { Expected } from '../mock/types.js';
import type { AsMethod, MemberName, MemberType } from '../reflect/member-types.js';
import type { MemberDescription } from '../reflect/types.js';
import type { InjectionConstraint } from './injection-constraint.js';

/** The name of a property. With `same:` in front, the property is compared by identity. */
export type PropertyName<T> = MemberName<T> | `same:${keyof T & string}`;

/** The type of the property that `K` names. */
export type PropertyType<T, K> = MemberType<T, K extends `same:${infer Name}` ? Name : K>;

/** A value that is passed in and then expected in the property `K`. */
export type Injected<T, K> = PropertyType<T, K> | InjectionConstraint;

/** What the properties named `K` are expected to hold. */
export type ExpectedProperties<T, K extends PropertyKey> = { [P in K]: Expected<PropertyType<T, P>> };

/** Options of the assertions on setters. */
export interface SetterOptions {
  /**
   * Whether the setter must return `this`. Otherwise it may return `this` or nothing.
   * @defaultValue false
   */
  fluent?: boolean;
}

/** A method of a class, of any visibility. */
export interface ClassMethod<T = any, Method = unknown> extends MemberDescription {
  /** Calls the class's own method on an instance, even if a subclass overrides it. A static method takes `null`. */
  invoke(instance: T | null, ...args: Parameters<AsMethod<Method>>): ReturnType<AsMethod<Method>>;
}

/** A field or an accessor of a class, of any visibility. A static one takes `null` for the instance. */
export interface ClassProperty<T = any, Value = unknown> extends MemberDescription {
  getValue(instance: T | null): Value;
  setValue(instance: T | null, value: Value): void;
}
