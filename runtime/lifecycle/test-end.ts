import type { Stub } from '../reflect/types.js';
import { currentScope, type Scope, type TestEndTask } from '../scope/index.js';

export { atTestEnd, undoAfterTest, type TestEndTask } from '../scope/index.js';

export interface Frame extends Scope {
  /** The stubs that were there before, and stay. */
  readonly outerStubs?: ReadonlySet<Stub>;
  /** Gives the enclosing suite its file system back. Without it, all overrides are released. */
  readonly resetOverrides?: TestEndTask;
}

export const currentFrame: () => Frame = currentScope;

export function closeFrame(): void {
  const scope = currentScope();
  if (scope.parent?.running.delete(scope)) scope.ended = true;
}
