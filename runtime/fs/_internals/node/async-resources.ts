// What is used of Node's async resources and is not public API. Each says what happens when a release of Node changes it.
import { executionAsyncId, executionAsyncResource } from 'node:async_hooks';

/** If this stops working, `exit` listeners that were added before any overrides can change every real path. */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}

/** Whether a listener of `beforeExit` or of a signal is running. If this stops working, the same holds for those. */
export function isAboutToExit(): boolean {
  const resource = executionAsyncResource();
  return resource === process || 'onsignal' in resource;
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
