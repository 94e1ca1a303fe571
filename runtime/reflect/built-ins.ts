import type { ChainClass } from './member.js';

const NODE_CLASSES: Record<string, string | undefined> = {
  EventEmitter: 'node:events',
  AsyncResource: 'node:async_hooks',
  AsyncLocalStorage: 'node:async_hooks',
  Stream: 'node:stream',
  Readable: 'node:stream',
  Writable: 'node:stream',
  Duplex: 'node:stream',
  Transform: 'node:stream',
  PassThrough: 'node:stream',
};

/** Arguments for the built-in constructors that throw without any. */
const LEAST_ARGUMENTS: Record<string, (() => unknown[]) | undefined> = {
  AggregateError: () => [[]],
  AsyncResource: () => ['unprivate'],
  CustomEvent: () => [''],
  DataView: () => [new ArrayBuffer(0)],
  Event: () => [''],
  File: () => [[], ''],
  FinalizationRegistry: () => [() => {}],
  MessageEvent: () => [''],
  Promise: () => [() => {}],
  Request: () => ['about:blank'],
  URL: () => ['about:blank'],
  WeakRef: () => [{}],
};

/** Whether a class belongs to the engine or to Node, and gives its instances state that only its constructor can. */
export function isBuiltIn({ type, name, transformed }: ChainClass): boolean {
  if (transformed || !type) return false;
  if (/\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(type))) return true;
  const module = Object.hasOwn(NODE_CLASSES, name) ? NODE_CLASSES[name] : undefined;
  return Object(module ? globalThis.process?.getBuiltinModule?.(module) : globalThis)[name] === type;
}

export function leastArguments({ name }: ChainClass): unknown[] {
  return (Object.hasOwn(LEAST_ARGUMENTS, name) && LEAST_ARGUMENTS[name]?.()) || [];
}

/** The classes of a chain that a user wrote, but built without the transformer. */
export function listUntransformed(levels: readonly ChainClass[]): ChainClass[] {
  return levels.filter((level) => level.type && !level.transformed && !isBuiltIn(level));
}
