export {
  currentScope,
  innermostScope,
  isTrackingAsyncContext,
  isVisible,
  runInScope,
  startingScope,
  trackAsyncContext,
} from './current-scope.js';
export { reportRisky, warn } from './notes.js';
export { rootScope, Scope, type TestEndTask } from './scope.js';
export { atTestEnd, overlapError, undoAfterTest, unstubAfterTest } from './test-end.js';
