import { loadLate } from '../load-late.js';
import type { CallCount } from '../mock/call-count.js';
import { expects } from '../mock/expects.js';
import type { ExpectationOf, Expected, MockMemberName, Overrides } from '../mock/types.js';
import type { MemberName, MemberType } from '../reflect/member-types.js';
import type { StaleHint } from '../reflect/type-helpers.js';
import type { Class, ReflectOptions } from '../reflect/types.js';
import { undoAfterTest } from '../scope/test-end.js';
import type { TestedClass } from './_internals/tested-class.js';
import type {
  ClassMethod,
  ClassProperty,
  ExpectedProperties,
  Injected,
  PropertyName,
  PropertyType,
  SetterOptions,
} from './types.js';

const load = (): typeof import('./_internals/class-checks.js') =>
  loadLate(() => require('./_internals/class-checks.js'));

/** What `testClass()` returns. Its helpers are bound, so they can be destructured. */
export type ClassTester<T extends object> = AbstractTestClass<T> & { getTestedClass(): Class<T> };

/** Checks on the constructor, the accessors and the members of one class. Extend it, or call `testClass()`. */
export abstract class AbstractTestClass<T extends object = any> {
  readonly #options: ReflectOptions | undefined;
  #override: Class | undefined;

  /** @param options - How instances are made without their constructor. */
  constructor(options?: ReflectOptions) {
    this.#options = options;
  }

  /** The class under test. */
  protected abstract getTestedClass(): Class<T>;

  /** Tests another class until the end of the current test. Returns this tester, typed for that class. */
  runTestWithInstanceOf<Other extends object>(type: Class<Other>): AbstractTestClass<Other> {
    this.#override = new (load().TestedClass)(type).type;
    undoAfterTest(() => void (this.#override = undefined));
    return this as AbstractTestClass;
  }

  /** A fresh instance, made without the constructor, with `injected` written straight into its fields. */
  getInstance<K extends MemberName<T, unknown, StaleHint> = never>(injected?: Overrides<T, K>): T {
    return this.#tested.createInstance(injected) as T;
  }

  /** A handle that calls a method of any visibility. */
  getClassMethod<K extends MemberName<T, unknown, StaleHint>>(name: K): ClassMethod<T, MemberType<T, K>> {
    return load().getMethod(this.#tested, name) as ClassMethod<T, MemberType<T, K>>;
  }

  /**
   * A handle that reads and writes a field or an accessor of any visibility.
   * @param owner - The class to look in, where a name is declared twice.
   */
  getClassProperty<K extends MemberName<T, unknown, StaleHint>>(
    name: K,
    owner?: Class,
  ): ClassProperty<T, MemberType<T, K>> {
    return load().getProperty(this.#tested.as(owner), name) as ClassProperty<T, MemberType<T, K>>;
  }

  /** Short for `expects(mock, count).method(name)`. */
  getInvocationBuilder<M extends object, K extends MockMemberName<M>>(
    mock: M,
    count: CallCount,
    name: K,
  ): ExpectationOf<M, K> {
    return expects(mock, count).method(name);
  }

  /**
   * Runs the constructor with the values of `args`, in order, and expects each in the property that its key names.
   * @param defaults - What other properties must hold. These values are not passed.
   */
  assertConstructor<A extends PropertyName<T>, D extends PropertyName<T> = never>(
    args: { [P in A]: Injected<T, P> },
    defaults?: ExpectedProperties<T, D>,
  ): void {
    load().checkConstructor(this.#tested, args, defaults);
  }

  /** The method is declared `public`, or with no modifier. */
  assertPublicMethod(name: MemberName<T, unknown, StaleHint>): void {
    load().checkVisibility(this.#tested, name, 'public');
  }

  /** The method is declared `protected`. */
  assertProtectedMethod(name: MemberName<T, unknown, StaleHint>): void {
    load().checkVisibility(this.#tested, name, 'protected');
  }

  /** The method is declared `private`, or is a `#method`. */
  assertPrivateMethod(name: MemberName<T, unknown, StaleHint>): void {
    load().checkVisibility(this.#tested, name, 'private');
  }

  /** With `value` in the field `property`, the public method or accessor `getter` gives `expected`. */
  assertIsGetter(
    property: PropertyName<T>,
    getter: MemberName<T, unknown, StaleHint>,
    value: unknown,
    expected: Expected<unknown>,
  ): void {
    load().checkGetter(this.#tested, property, getter, value, { expected });
  }

  /** Given `value`, the public method or accessor `setter` leaves `expected` in the field `property`. */
  assertIsSetter<K extends PropertyName<T>>(
    property: K,
    setter: MemberName<T, unknown, StaleHint>,
    value: unknown,
    expected: Expected<PropertyType<T, K>>,
    options?: SetterOptions,
  ): void {
    load().checkSetter(this.#tested, property, setter, value, options, { expected });
  }

  /** The getter gives what the field holds. */
  assertIsSimpleGetter(property: PropertyName<T>, getter: MemberName<T, unknown, StaleHint>, value: unknown): void {
    load().checkGetter(this.#tested, property, getter, value);
  }

  /** The setter stores what it is given. */
  assertIsSimpleSetter(
    property: PropertyName<T>,
    setter: MemberName<T, unknown, StaleHint>,
    value: unknown,
    options?: SetterOptions,
  ): void {
    load().checkSetter(this.#tested, property, setter, value, options);
  }

  /** The field `x` has a simple getter, `getX()`, `isX()` or `get x`, and a simple setter, `setX()` or `set x`. */
  assertHasSimpleAccessor(property: PropertyName<T>, value: unknown, options?: SetterOptions): void {
    load().checkAccessor(this.#tested, property, value, options);
  }

  /** Each named property of `instance` holds that very value. `owner` is the class to look in. */
  assertPropertiesSame<K extends MemberName<T, unknown, StaleHint>>(
    instance: T,
    expected: Overrides<T, K>,
    owner?: Class,
  ): void {
    load().checkProperties(this.#tested.as(owner), instance, expected, true);
  }

  /** Each named property of `instance` is equal to the value, or meets the constraint. */
  assertPropertiesEqual<K extends PropertyName<T>>(
    instance: T,
    expected: ExpectedProperties<T, K>,
    owner?: Class,
  ): void {
    load().checkProperties(this.#tested.as(owner), instance, expected, false);
  }

  get #tested(): TestedClass {
    return new (load().TestedClass)(this.#override ?? this.getTestedClass(), this.#options);
  }
}

/**
 * The helpers of {@link AbstractTestClass} for one class.
 * @example
 * testClass(Vehicle).assertConstructor({ make: 'Volvo', model: 'V70' });
 */
export function testClass<T extends object>(type: Class<T>, options?: ReflectOptions): ClassTester<T> {
  const tested = new (load().TestedClass)(type, options).type as Class<T>;
  const tester = new (class extends AbstractTestClass<T> {
    getTestedClass(): Class<T> {
      return tested;
    }
  })(options);
  const { constructor: _, ...helpers } = Object.getOwnPropertyDescriptors(AbstractTestClass.prototype);
  for (const [name, { value }] of Object.entries(helpers)) Object.assign(tester, { [name]: value?.bind(tester) });
  return tester;
}
