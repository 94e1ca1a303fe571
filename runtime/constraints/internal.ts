/** What `that()` may use of this folder, beyond its public API. */
export { CHAIN_METHOD_NAMES, PROTOCOL_NAMES, type ChainMethodName } from './_internals/reserved-names.js';
export { describePosition, listFields, listValues } from './_internals/collection-access.js';
export {
  checkArguments,
  countJudgements,
  createRule,
  define,
  takesCount,
  type Definition,
} from './_internals/definition.js';
export { parseHtml } from './_internals/html-tree.js';
export * as kinds from './_internals/kinds.js';
export { findDefinition, listConstraintNames } from './_internals/registry.js';
export type { Rule, Verdict } from './_internals/rule.js';
export { ObservedCall, startMeter, observeCall } from './_internals/observed-call.js';
export { containsText } from './_internals/text.js';
export { refuseClass, PendingCall, Evaluation } from './_internals/evaluation.js';
export { judgeTime } from './_internals/catalogue/calls.js';
export { catalogue } from './_internals/catalogue/index.js';
