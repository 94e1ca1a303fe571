/** What the other folders of the runtime may use of this one, beyond its public API. */
export { readMember, writeMember } from './_internals/access.js';
export { isBuiltIn } from './_internals/built-ins.js';
export { extendBunMatchers } from './_internals/calls/bun-matchers.js';
export {
  answerWith,
  attachCallLog,
  CallLog,
  findCallLog,
  isCallOrderShared,
  shareCallOrder,
  type Answer,
  type RecordedCall,
} from './_internals/calls/call-log.js';
export { findMember, listMembers } from './_internals/find-member.js';
export { InitializerError } from './_internals/instances/initializer-error.js';
export { findParameters } from './_internals/class-chain.js';
export { listLoadedClasses, type LoadedClass } from './_internals/loaded-classes.js';
export {
  findDescriptor,
  hasStorage,
  identify,
  isClass,
  isObject,
  label,
  type KeyedMember,
} from './_internals/member.js';
export { isMockFunction, MOCK_FUNCTION_API, readForeignCalls } from './_internals/calls/mock-function-api.js';
export { appliesToCall } from './_internals/calls/ownership.js';
export { replaceMember } from './_internals/replace-member.js';
export { lookupForInstance, type Lookup } from './_internals/lookup.js';
export { hasHiddenFields, readHiddenFields, type HiddenField } from './_internals/stored-values.js';
export { Subject } from './_internals/subject.js';
export { View } from './_internals/view.js';
