import { types } from 'node:util';
import { isBuiltIn } from '../../reflect/built-ins.js';
import { lookupForInstance } from '../../reflect/lookup.js';
import { hasPrivateSlots } from '../../reflect/stored-values.js';
import { isNative, listHashPrivateNames } from './parse-code.js';

export interface UserClass {
  readonly prototype: object;
  /** Absent for a plain object that serves as a prototype. */
  readonly type: Function | undefined;
  readonly isTransformed: boolean;
}

/** What the objects of one prototype have in common. */
export interface ClassInfo {
  /** The name of the class. Empty for a plain object. */
  readonly name: string;
  /** Set if the prototype is the engine's own. Other realms have a counterpart with the same value. */
  readonly intrinsic: string | undefined;
  /** The built-in classes in the chain that keep state outside of properties, nearest first. */
  readonly builtIns: readonly string[];
  /** Whether the class is itself a built-in, and not a user's subclass of one. */
  readonly isBuiltIn: boolean;
  /** Whether a transformed class in the chain declares a `#field` or an `accessor` field. */
  readonly hasHashPrivateFields: boolean;
  /** The `#names` that the untransformed classes in the chain declare. */
  readonly untransformedNames: ReadonlySet<string>;
  /** Whether it is a DOM node: of a browser, of jsdom or of happy-dom. */
  readonly isNode: boolean;
  /** The classes in the chain that are not built in, nearest first. */
  readonly userClasses: readonly UserClass[];
}

/** Built-ins whose whole state is in their properties. */
const TRANSPARENT =
  /^(Array|Iterator|EventEmitter|EventTarget|Stream|Readable|Writable|Duplex|Transform|PassThrough|Async(Resource|LocalStorage))$/;

/** The `Symbol.toStringTag` of a polyfill, or of a class of jsdom, that is compared as the built-in it stands for. */
const POLYFILLED = /^(?:Temporal\.(\w+)|(URL|URLSearchParams|Headers|FormData|Blob|File|Request|Response))$/;

const infos = new WeakMap<object, ClassInfo>();

const WITHOUT_PROTOTYPE: ClassInfo = {
  name: '[Object: null prototype]',
  intrinsic: undefined,
  builtIns: [],
  isBuiltIn: true,
  hasHashPrivateFields: false,
  untransformedNames: new Set(),
  isNode: false,
  userClasses: [],
};

export function getClassInfo(object: object): ClassInfo {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === null) return WITHOUT_PROTOTYPE;
  let info = infos.get(prototype);
  if (!info) infos.set(prototype, (info = readClassInfo(object)));
  return info;
}

function readClassInfo(object: object): ClassInfo {
  // Fake timers make dates of a subclass, and give each the real `Date` as its own `constructor`.
  const constructor: unknown = types.isDate(object) && Object.getOwnPropertyDescriptor(object, 'constructor')?.value;
  if (isNative(constructor)) return getClassInfo(new (constructor as DateConstructor)(0));
  const { levels } = lookupForInstance(object);
  const readOwn = (prototype: object, key: PropertyKey): unknown =>
    Object.getOwnPropertyDescriptor(prototype, key)?.value;
  const builtInNames = levels.map((level) => {
    const polyfill = POLYFILLED.exec(String(readOwn(level.prototype, Symbol.toStringTag)));
    return polyfill ? (polyfill[1] ?? polyfill[2]) : isBuiltIn(level) ? level.name : undefined;
  });
  // Everything from the DOM's own classes upwards is read through the DOM's interface.
  const isNode = levels.some(({ prototype }) => Object.hasOwn(prototype, 'cloneNode')) && 'nodeType' in object;
  const userClasses = levels
    .filter((level, index) => !builtInNames[index] && (!isNode || level.transformed))
    .map(({ prototype, type, transformed }) => ({
      prototype,
      type,
      isTransformed: transformed !== undefined,
    }));
  // The engine's iterators have no constructor to know them by.
  const isIterator = levels.some(({ prototype }) => isNative(readOwn(prototype, 'next')));
  const [own] = levels;
  return {
    name: own ? (levels.find((level) => level.type)?.name ?? (isIterator ? 'Iterator' : 'Object')) : '',
    intrinsic: own ? (isNative(own.type) && own.name in globalThis ? own.name : undefined) : 'Object',
    builtIns: isIterator ? ['Iterator'] : builtInNames.flatMap((name) => (name && !TRANSPARENT.test(name) ? name : [])),
    isBuiltIn: !own || builtInNames[0] !== undefined,
    hasHashPrivateFields: hasPrivateSlots(levels),
    untransformedNames: new Set(
      userClasses.flatMap(({ type, isTransformed }) => (type && !isTransformed && listHashPrivateNames(type)) || []),
    ),
    isNode,
    userClasses,
  };
}
