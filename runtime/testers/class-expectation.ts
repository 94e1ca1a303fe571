import { loadLate } from '../load-late.js';
import type { MemberName, MemberType } from '../reflect/member-types.js';
import type { StaleHint } from '../reflect/type-helpers.js';
import type { Class } from '../reflect/types.js';
import type { InjectionConstraint } from './injection-constraint.js';
import type { PropertyCase, PropertyExpectation } from './property-cases.js';

/** What a method returns, or what any other member holds. A field may hold a function. */
type Output<M> = M extends () => infer Result ? Result | M : M;

type Cases<M> = readonly (Output<M> | PropertyCase | InjectionConstraint)[] | PropertyCase;

/** Options of `ClassExpectation.create()`. */
export interface ClassExpectationOptions {
  /**
   * Whether the constructor takes one object of options. `getName`, `isName`, `#name` and `_name` stand for the option
   * `name`; an object gives other names, by key.
   * @defaultValue true if the constructor has one parameter, and several keys have values to pass
   */
  optionsObject?: boolean | Readonly<Record<string | symbol, string>>;
}

/** The properties of a data class, each with the values to try. */
export class ClassExpectation {
  private constructor(
    readonly type: Class,
    /** In the order of the constructor's parameters. Never empty. */
    readonly properties: readonly PropertyExpectation[],
    readonly options: ClassExpectationOptions,
  ) {}

  /**
   * @param properties - The getters, accessors or fields in the order of the constructor's parameters, each with its cases.
   * @example
   * ClassExpectation.create(Person, { getName: ['Ann', 'Bo'], '#age': [0, 99] });
   */
  static create<T extends object, K extends MemberName<T, unknown, StaleHint> = never>(
    type: Class<T>,
    properties: { [P in K]: Cases<MemberType<T, P>> },
    options: ClassExpectationOptions = {},
  ): ClassExpectation {
    const { readProperties } = loadLate(() =>
      require('./_internals/read-cases.js'),
    ) as typeof import('./_internals/read-cases.js');
    return new ClassExpectation(type, readProperties(type, properties, options), options);
  }
}
