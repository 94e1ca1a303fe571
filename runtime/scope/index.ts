export { currentScope, isVisible, runInScope } from './current-scope.js';
export { reportRisky, warn } from './notes.js';
export { rootScope, Scope, type TestEndTask } from './scope.js';
export { atTestEnd, undoAfterTest, unstubAfterTest } from './test-end.js';
