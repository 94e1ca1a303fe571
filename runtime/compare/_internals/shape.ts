import { types } from 'node:util';
import { hasHiddenFields, isBuiltIn, scopeOfInstance } from '../../reflect/internal.js';

/** What the objects of one prototype have in common. */
export interface Shape {
  /** The name of the class. Empty for a plain object. */
  readonly name: string;
  /** Set if the prototype is the engine's own. Other realms have a counterpart with the same value. */
  readonly intrinsic: string | undefined;
  /** The built-in classes in the chain that keep state outside of properties, nearest first. */
  readonly builtIns: readonly string[];
  /** Whether the class is itself a built-in, and not a user's subclass of one. */
  readonly isBuiltIn: boolean;
  /** Whether a transformed class in the chain declares a `#field` or an `accessor` field. */
  readonly hasHiddenFields: boolean;
  /** The `#names` that the untransformed classes in the chain seem to use. */
  readonly foreignNames: ReadonlySet<string>;
}

/** Built-ins whose whole state is in their properties. */
const TRANSPARENT =
  /^(Array|Iterator|EventEmitter|EventTarget|Stream|Readable|Writable|Duplex|Transform|PassThrough|Async(Resource|LocalStorage))$/;

const shapes = new WeakMap<object, Shape>();

const WITHOUT_PROTOTYPE: Shape = {
  name: '[Object: null prototype]',
  intrinsic: undefined,
  builtIns: [],
  isBuiltIn: true,
  hasHiddenFields: false,
  foreignNames: new Set(),
};

export function shapeOf(object: object): Shape {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === null) return WITHOUT_PROTOTYPE;
  let shape = shapes.get(prototype);
  if (!shape) shapes.set(prototype, (shape = describe(object)));
  return shape;
}

function describe(object: object): Shape {
  // Fake timers make dates of a subclass, and disguise them like this.
  const disguise: unknown = types.isDate(object) && Object.getOwnPropertyDescriptor(object, 'constructor')?.value;
  if (isNative(disguise)) return shapeOf(new (disguise as DateConstructor)(0));
  const { levels } = scopeOfInstance(object);
  const [own] = levels;
  const builtIns = levels.filter(isBuiltIn);
  const sources = levels.flatMap((level) =>
    level.type && !level.transformed && !builtIns.includes(level) ? sourceOf(level.type) : [],
  );
  // The engine's iterators have no constructor to know them by.
  const isIterator = levels.some(({ prototype }) =>
    isNative(Object.getOwnPropertyDescriptor(prototype, 'next')?.value),
  );
  return {
    name: own ? (levels.find((level) => level.type)?.name ?? (isIterator ? 'Iterator' : 'Object')) : '',
    intrinsic: own ? (isNative(own.type) && own.name in globalThis ? own.name : undefined) : 'Object',
    builtIns: isIterator ? ['Iterator'] : builtIns.map(({ name }) => name).filter((name) => !TRANSPARENT.test(name)),
    isBuiltIn: !own || builtIns.includes(own),
    hasHiddenFields: hasHiddenFields(levels),
    foreignNames: new Set(
      sources.flatMap((source) => source.match(/(?<=\.)#[\p{ID_Start}$_][\p{ID_Continue}$]*/gu) ?? []),
    ),
  };
}

function sourceOf(type: Function): string {
  return Function.prototype.toString.call(type);
}

function isNative(value: unknown): boolean {
  return typeof value === 'function' && sourceOf(value).endsWith('{ [native code] }');
}
