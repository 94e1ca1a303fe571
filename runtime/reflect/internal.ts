/** What the other folders of the runtime may use of this one, beyond its public API. */
export { readMember, writeMember } from './_internals/access.js';
export { isBuiltIn } from './_internals/built-ins.js';
export { attachCallLog, findCallLog, recordCall, type CallLog, type RecordedCall } from './_internals/call-log.js';
export { findMember, listMembers } from './_internals/find-member.js';
export { InitializerError } from './_internals/initializer-error.js';
export { findParameters } from './_internals/lineage.js';
export { listLoadedClasses, type LoadedClass } from './_internals/loaded-classes.js';
export { hasStorage, identify, isClass, isObject, label, type KeyedMember } from './_internals/member.js';
export { replaceMember } from './_internals/replace-member.js';
export { through } from './_internals/replace-property.js';
export { scopeOf, scopeOfInstance, type Scope } from './_internals/scope.js';
export { hasHiddenFields, readHiddenFields, type HiddenField } from './_internals/stored-values.js';
export { listStubs } from './_internals/stubs.js';
export { Subject } from './_internals/subject.js';
export { View } from './_internals/view.js';
