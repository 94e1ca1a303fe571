/** What the analysis tells a back end to add to a file. Each edit applies to one node of the syntax tree. */
import type * as TS from 'typescript';
import type { DescribedClass, DescribedMember } from './describe-class.js';
import type { InferredName } from './infer-name.js';

/**
 * When code is skipped: while `this` is an instance that is made without its constructor (`owns`), or while such an
 * instance has yet to pass `super()`, where `this` cannot be read (`beforeSuper`). In a parameter list, where
 * esbuild can refuse `this`, such an instance is known by the placeholder that stands for an argument.
 */
export type Condition = 'owns' | 'beforeSuper' | { readonly argument: number };

/** What a skipped expression gives instead: `undefined`, `[]`, `''`, or a value that fits any destructuring pattern. */
export type Substitute = 'undefined' | 'array' | 'key' | 'placeholder';

/** Hands a class and its description to the registry, and declares the members that stubs need. */
export interface RegisterClass {
  readonly kind: 'register-class';
  readonly node: TS.ClassLikeDeclaration;
  readonly described: DescribedClass;
  /** The number of the class in its file. */
  readonly site: number;
  readonly inferredName: InferredName;
  /** The members that some use reaches through a dispatching accessor, which the class must then declare. */
  readonly dispatched: ReadonlySet<DescribedMember>;
}

/** Lets a test supply the value of a field in place of its initializer. */
export interface GuardInitializer {
  readonly kind: 'guard-initializer';
  readonly node: TS.Expression;
  readonly site: number;
  readonly member: DescribedMember;
}

/** Lets a stub for the whole class replace the function that a field is declared with. */
export interface DispatchField {
  readonly kind: 'dispatch-field';
  readonly node: TS.Expression;
  readonly site: number;
  readonly member: DescribedMember;
  readonly declaration: TS.PropertyDeclaration;
}

export interface GuardExpression {
  readonly kind: 'guard-expression';
  readonly node: TS.Expression;
  readonly condition: Condition;
  readonly substitute: Substitute;
}

export interface GuardStatement {
  readonly kind: 'guard-statement';
  readonly node: TS.Statement;
  readonly condition: Condition;
}

/** Leaves a constructor ahead of the statement at `index`. On `beforeSuper` it calls `super()` first. */
export interface ReturnEarly {
  readonly kind: 'return-early';
  readonly node: TS.Block;
  readonly index: number;
  readonly condition: Condition;
}

/** Checks for a stub ahead of the statement at `index` in the body of a `#accessor`. */
export interface DispatchAccessor {
  readonly kind: 'dispatch-accessor';
  readonly node: TS.Block;
  readonly index: number;
  readonly member: DescribedMember;
  /** In a setter, the code that reads the value being set. */
  readonly value?: string;
}

/** `x.#m(a)` becomes `method(x, x.#m).call(x, a)`, which the engine inlines. `x` is `this` or a name. */
export interface DispatchCall {
  readonly kind: 'dispatch-call';
  readonly node: TS.CallExpression;
}

/** Any other use of a `#method` or an `accessor #x` goes through a private accessor, which is slower. */
export interface DispatchUse {
  readonly kind: 'dispatch-use';
  readonly node: TS.PropertyAccessExpression;
  readonly member: DescribedMember;
}

/** Starts a top-level function, or the constructor of a top-level class, with a check for a stub. */
export interface CheckEntry {
  readonly kind: 'check-entry';
  /** For a class that declares no constructor, the class. */
  readonly node: TS.FunctionLikeDeclaration | TS.ClassLikeDeclaration;
  readonly key: string;
  /** The code of the arguments of the hook. */
  readonly args: string;
  readonly isConstructor: boolean;
}

/** `readFile` becomes `use("readFile", readFile)`. */
export interface ReplaceUse {
  readonly kind: 'replace-use';
  /** For a shorthand property or the tag of a JSX element, that property or element. */
  readonly node: TS.Identifier | TS.ShorthandPropertyAssignment | TS.JsxElement | TS.JsxSelfClosingElement;
  readonly identifier: TS.Identifier;
  readonly name: string;
  /** What must go around the call: parentheses after `new`, and braces inside JSX. */
  readonly brackets?: '()' | '{}';
}

export type ModuleEdit = CheckEntry | ReplaceUse;

export type Edit =
  | RegisterClass
  | GuardInitializer
  | GuardExpression
  | GuardStatement
  | ReturnEarly
  | DispatchAccessor
  | DispatchCall
  | DispatchField
  | DispatchUse;

/** Says that `Reflect.onModule` is to reach a file. */
export interface CoveredModule {
  /** The members that tests pass to `stub`, `setProperty` and their like. Of the imports, only these are rewritten. */
  readonly names: readonly string[];
}
