import { rootScope, type Scope } from '../../../scope/scope.js';
import { endScope, startScope } from './scopes.js';

/** The scopes of a runner whose suites never overlap, and which gives a test and its hooks one `this`. */
export class NestedSuites {
  innermost = rootScope;
  readonly #tests = new WeakMap<object, Scope>();

  enter(name: string): void {
    this.innermost = startScope('suite', name, this.innermost);
  }

  leave(): void | Promise<void> {
    const suite = this.innermost;
    this.innermost = suite.parent ?? rootScope;
    return endScope(suite);
  }

  /** The scope of one attempt at a test. It starts with the first hook, where the test's name may not be known yet. */
  test(context: object, name?: string): Scope {
    const scope = this.#tests.get(context) ?? startScope('test', '', this.innermost);
    this.#tests.set(context, scope);
    if (name !== undefined) scope.title = `${this.innermost.title} ${name}`.trim();
    return scope;
  }
}
