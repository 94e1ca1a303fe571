import { trackAsyncContext } from './scope/current-scope.js';

export { UnprivateError } from './errors.js';
export { anything, Constraint, equalTo, identicalTo, satisfies } from './compare/constraint.js';
export { constraints } from './constraints/constraints.js';
export { defineConstraints } from './constraints/define-constraints.js';
export type { CustomConstraints } from './constraints/types.js';
export { StreamWrapper } from './fs/stream-wrapper.js';
export type {
  FileChanges,
  StreamOverrideOptions,
  StreamOverrides,
  VirtualAttributes,
  VirtualContent,
  VirtualEntry,
  VirtualFiles,
} from './fs/types.js';
export { finishTest } from './lifecycle/finish-test.js';
export {
  backgroundTask,
  emptyDirectory,
  finalize,
  getClassByDirectory,
  getClassByNamespace,
  getClassMap,
  getConstOrSkip,
  getEnvOrSkip,
  report,
  restorer,
  rewriteProperty,
  trapThrowable,
} from './lifecycle/helpers.js';
export type { BackgroundTask, Restorer, RewrittenProperty } from './lifecycle/types.js';
export { any, atLeast, atMost, exactly, never, once, type CallCount } from './mock/call-count.js';
export { createDeepMock, createMock, createPartialMock, createStrictMock } from './mock/create-mock.js';
export { callsTo, expects, hideMembers, verify } from './mock/expects.js';
export type { Expectation, ExpectationStart, Expected } from './mock/types.js';
export { expose } from './reflect/expose.js';
export type { Exposed } from './reflect/member-types.js';
export type { ModuleReflector } from './reflect/module-reflector.js';
export { Reflect, reflect } from './reflect/reflect.js';
export type { Reflector } from './reflect/reflector.js';
export type { Class, MemberDescription, ReflectOptions, Stub } from './reflect/types.js';
export { AbstractTestClass, testClass, type ClassTester } from './testers/abstract-test-class.js';
export {
  MaximalCaseGenerator,
  MinimalCaseGenerator,
  PairwiseCaseGenerator,
  type CaseGeneratorStrategy,
  type ObjectCase,
} from './testers/case-generators.js';
export { ClassExpectation, type ClassExpectationOptions } from './testers/class-expectation.js';
export { InjectionConstraint } from './testers/injection-constraint.js';
export {
  ClosurePropertyCase,
  ConstructorExceptionPropertyCase,
  DefaultPropertyCase,
  TransformativePropertyCase,
  type PropertyCase,
  type PropertyExpectation,
} from './testers/property-cases.js';
export { testDataObjects } from './testers/test-data-objects.js';
export type { ClassMethod, ClassProperty, SetterOptions } from './testers/types.js';
export { that } from './that/that.js';
export type { That } from './that/types.js';

/**
 * Loads what `unprivate types` has written, into each program that imports this package and into no other. TypeScript
 * tries the path below every node_modules above this file, and the two `..` lead from there to the project's folder.
 * @ts-ignore */
export type {} from 'unprivate-project/../../.unprivate/members.js';

// Only a test that imports the package can create state, so the others are spared the cost of async context.
trackAsyncContext();
