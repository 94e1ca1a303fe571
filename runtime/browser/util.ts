/** The part of `node:util` that the runtime uses, for the browser build. */
export { format, inspect, stripVTControlCharacters } from 'node-inspect-extracted';

type Check = (value: unknown) => boolean;

const hasTag =
  (...tags: string[]): Check =>
  (value) =>
    typeof value === 'object' && tags.includes(Object.prototype.toString.call(value).slice(8, -1));

/**
 * Tells a built-in object by a method or getter that throws on any other. The tag is asked first, since an exception is
 * slow, and since it is what marks an object from another frame.
 */
function hasSlot(type: Function, member: string): Check {
  const { get, value: method } = Object.getOwnPropertyDescriptor(type.prototype, member)!;
  const isTagged = hasTag(type.name);
  return (value) => {
    if (!(value instanceof type) && !isTagged(value)) return false;
    try {
      (get ?? method).call(value);
      return true;
    } catch {
      return false;
    }
  };
}

const isArrayBuffer = hasSlot(ArrayBuffer, 'byteLength');
const isSharedArrayBuffer = hasTag('SharedArrayBuffer');
const isDataView = hasSlot(DataView, 'buffer');
const isTypedArray: Check = (value) => ArrayBuffer.isView(value) && !isDataView(value);
const isPromiseTagged = hasTag('Promise');
const boxed = {
  isBigIntObject: hasSlot(BigInt, 'valueOf'),
  isBooleanObject: hasSlot(Boolean, 'valueOf'),
  isNumberObject: hasSlot(Number, 'valueOf'),
  isStringObject: hasSlot(String, 'valueOf'),
  isSymbolObject: hasSlot(Symbol, 'valueOf'),
};

export const types: Record<string, Check> = {
  ...boxed,
  isAnyArrayBuffer: (value) => isArrayBuffer(value) || isSharedArrayBuffer(value),
  isArgumentsObject: hasTag('Arguments'),
  isArrayBuffer,
  isBoxedPrimitive: (value) => Object.values(boxed).some((isBoxed) => isBoxed(value)),
  isDataView,
  isDate: hasSlot(Date, 'getTime'),
  isGeneratorObject: hasTag('Generator', 'AsyncGenerator'),
  isMap: hasSlot(Map, 'size'),
  isMapIterator: hasTag('Map Iterator'),
  isModuleNamespaceObject: hasTag('Module'),
  isNativeError: (Error as { isError?: Check }).isError ?? hasTag('Error', 'DOMException'),
  isPromise: (value) => value instanceof Promise || isPromiseTagged(value),
  // No script can tell a proxy.
  isProxy: () => false,
  isRegExp: hasSlot(RegExp, 'source'),
  isSet: hasSlot(Set, 'size'),
  isSetIterator: hasTag('Set Iterator'),
  isSharedArrayBuffer,
  isTypedArray,
  isUint8Array: (value) => isTypedArray(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array',
  isWeakMap: hasSlot(WeakMap, 'has'),
  isWeakSet: hasSlot(WeakSet, 'has'),
};
