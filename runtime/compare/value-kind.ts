/** The one place that decides what kind a value is. Constraints declare the kinds that they take. */
import { types } from 'node:util';
import { readOpaqueLabel } from './opaque-objects.js';

export type ValueKind =
  | 'nothing' // null or undefined
  | 'boolean'
  | 'number'
  | 'bigint'
  | 'symbol'
  | 'text'
  | 'bytes' // a Buffer or another Uint8Array
  | 'memory' // an ArrayBuffer or a DataView
  | 'list' // an array, or a typed array that is not bytes
  | 'set'
  | 'map'
  | 'pairs' // Headers, URLSearchParams or FormData
  | 'iterable' // any other that works with for...of
  | 'record' // a plain object
  | 'path' // a file: URL
  | 'date'
  | 'pattern' // a RegExp
  | 'error'
  | 'function'
  | 'promise' // or any other thenable
  | 'stream' // of Node or of the web, or a Blob, Request or Response
  | 'async iterable'
  | 'weak collection'
  | 'instance'; // any other object

const KINDS_BY_TAG = new Map<unknown, ValueKind>([
  ['Headers', 'pairs'],
  ['URLSearchParams', 'pairs'],
  ['FormData', 'pairs'],
  ['ReadableStream', 'stream'],
  ['Blob', 'stream'],
  ['File', 'stream'],
  ['Request', 'stream'],
  ['Response', 'stream'],
  ['WeakMap', 'weak collection'],
  ['WeakSet', 'weak collection'],
]);

export function kindOf(value: unknown): ValueKind {
  const type = typeof value;
  if (type === 'undefined' || value === null) return 'nothing';
  if (type === 'string') return 'text';
  if (type !== 'object' && type !== 'function') return type;
  if (isThenable(value)) return 'promise';
  if (type === 'object') return kindOfObject(value as object);
  // The mock of an interface is a function, and may stand for an iterable.
  return isIterable(value) ? 'iterable' : 'function';
}

function kindOfObject(object: object): ValueKind {
  if (Array.isArray(object)) return 'list';
  if (types.isTypedArray(object)) return types.isUint8Array(object) ? 'bytes' : 'list';
  if (types.isAnyArrayBuffer(object) || types.isDataView(object)) return 'memory';
  if (types.isMap(object)) return 'map';
  if (types.isSet(object)) return 'set';
  if (types.isDate(object)) return 'date';
  if (types.isRegExp(object)) return 'pattern';
  if (object instanceof URL && peek(object, 'protocol') === 'file:') return 'path';
  const tagged = KINDS_BY_TAG.get(peek(object, Symbol.toStringTag));
  if (tagged) return tagged;
  if (isIterable(object)) return 'iterable';
  if (hasMethod(object, Symbol.asyncIterator)) return hasMethod(object, 'pipe') ? 'stream' : 'async iterable';
  if (isError(object)) return 'error';
  return isPlain(object) ? 'record' : 'instance';
}

/** An object literal of any realm, or an object with no prototype. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return value != null && typeof read(value, Symbol.iterator) === 'function';
}

/** A promise, or anything else that `await` would wait for. A mock is not, even if its class has a `then`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  const isObject = typeof value === 'function' || (typeof value === 'object' && value !== null);
  return isObject && hasMethod(value, 'then');
}

export function isError(value: unknown): value is Error {
  return types.isNativeError(value) || value instanceof Error;
}

function hasMethod(object: object, key: PropertyKey): boolean {
  return typeof peek(object, key) === 'function';
}

/** Reads a property, but not of a mock, which would make one up. */
function peek(object: object, key: PropertyKey): unknown {
  return readOpaqueLabel(object) === undefined ? read(object, key) : undefined;
}

function read(value: {}, key: PropertyKey): unknown {
  try {
    return (value as Record<PropertyKey, unknown>)[key];
  } catch {
    // A strict proxy throws for every property that it does not know.
    return undefined;
  }
}
