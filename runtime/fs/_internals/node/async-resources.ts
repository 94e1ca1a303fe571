// What is used of Node's async resources and is not public API. Each says what happens when a release of Node changes it.
import { executionAsyncId, executionAsyncResource } from 'node:async_hooks';

/** If this stops working, `exit` listeners that were added before any overrides can change every real path. */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}

/**
 * Whether Node, and not a test, emits the `beforeExit` or the signal that is being emitted. If this stops working, the
 * same holds for their listeners.
 */
export function isEmittedByNode(): boolean {
  const resource = executionAsyncResource();
  return resource === process || 'onsignal' in resource;
}

const RESOURCE_KINDS = [
  ['until closed', /^(Timeout|Immediate|(TCP|PIPE)(SERVER)?WRAP|UDPWRAP|PROCESSWRAP|FSEVENTWRAP|STATWATCHER)$/],
  ['one callback', /^(TickObject|Microtask|FSREQCALLBACK|\w+(REQWRAP|CONNECTWRAP)|WRITEWRAP|SHUTDOWNWRAP)$/],
  // These only settle a promise.
  ['no callback', /^(FSREQPROMISE|FILEHANDLE|FILEHANDLECLOSEREQ|DIRHANDLE)$/],
] as const;

/** How often a resource calls back. One of an unknown type keeps the async hooks on until it is garbage collected. */
export function classifyResource(type: string): (typeof RESOURCE_KINDS)[number][0] | undefined {
  return RESOURCE_KINDS.find(([, types]) => types.test(type))?.[0];
}

/** Whether a timer or a native handle will not call back again. If this stops working, the async hooks stay on. */
export function isClosed(resource: { _destroyed?: boolean; hasRef?(): boolean | undefined }): boolean {
  return resource._destroyed ?? resource.hasRef?.() === undefined;
}

/** If this stops working, all listeners of a signal run under the overrides that the first was added under. */
export function isSignal(type: string): boolean {
  return type === 'SIGNALWRAP';
}

// If the next three stop working, a connection keeps the overrides of the test during which a shared server accepted
// it. Later tests that reuse it then do not see their own files. The disk stays safe.

export function isServer(type: string): boolean {
  return type === 'TCPSERVERWRAP' || type === 'PIPESERVERWRAP';
}

/** Node creates such a socket outside any callback, with the server as its trigger. */
export function isAcceptedSocket(type: string, trigger: number): boolean {
  return (type === 'TCPWRAP' || type === 'PIPEWRAP') && trigger !== 0 && executionAsyncId() === 0;
}

/** Whether a new resource is the HTTP or TLS layer of a socket that a server has accepted. */
export function isLayerOfAcceptedSocket(type: string): boolean {
  if (type !== 'TLSWRAP' && type !== 'HTTP2SESSION') return type === 'HTTPINCOMINGMESSAGE';
  const creator = executionAsyncResource();
  return 'onconnection' in creator || 'onhandshakedone' in creator;
}
