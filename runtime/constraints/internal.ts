/** What `that()` may use of this folder, beyond its public API. */
export { CHAIN_WORDS, PROBES, type ChainWord } from './_internals/chain-words.js';
export { describeKey, describePosition, listFields, listValues } from './_internals/contents.js';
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
export { Run, startMeter, startRun } from './_internals/run.js';
export { mentions } from './_internals/text.js';
export { refuseClass, Suspension, Trial } from './_internals/trial.js';
export { judgeTime } from './catalogue/calls.js';
export { catalogue } from './catalogue/index.js';
