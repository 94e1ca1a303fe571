import type { ClassInfo, UserClass } from './class-info.js';

/** A getter, or one of `toJSON`, `toString`, `valueOf` and the iterator: a way in which an object shows its state. */
export interface Reader {
  readonly key: string | symbol;
  readonly isGetter: boolean;
}

/** What the code of a class suggests about state that its instances keep outside their enumerable properties. */
export interface StateUsage {
  readonly readers: readonly Reader[];
  /** It uses `this` as the key of a `WeakMap`, as a build for a target below ES2022 does for `#fields`. */
  readonly usesWeakMap: boolean;
  /** Its readers read everything in those maps that its other methods read. */
  readonly isFullyShown: boolean;
  /** It hands `this` to a function, which may look the state up. */
  readonly passesThis: boolean;
  /** It calls `Object.defineProperty` on `this`. */
  readonly definesProperties: boolean;
  /** It does so under a computed key, which may be a symbol. */
  readonly definesComputedKeys: boolean;
}

// These only look for signs in a function's text. No parser is at hand in a running test, and a sign too many leads to
// a closer comparison or a refusal, never to a pass.
const THIS = String.raw`(?:this|_this\d*|self)`;
const MAP_READ = new RegExp(String.raw`(?<!this\.#?|[\w$#])([\w$#]+)\.(?:get|has)\(${THIS}\)(?:\??\.([\w$]+))?`, 'g');
const MAP_WRITE = new RegExp(String.raw`(?<!this\.#?|[\w$#])(?!Reflect)([\w$#]+)\.set\(${THIS},`, 'g');
const COMPILED_FIELD_READ = /private_?(?:field_?)?get\d*\)?\((?:this,\s*([\w$]+)|([\w$]+),\s*this)/gi;
const COMPILED_FIELD_INIT = /private_?(?:field_?init(?:spec)?|add)\)?\(this,\s*[\w$]+,/i;
const CALL_WITH_THIS =
  /(?:(?<![.\w$])(?!__|_\w{3}|if|while|switch|return|typeof|super)[\w$]+|\w\))\(this(?:\)|,(?!\s*(?:void 0|null|arguments)))/;
const DEFINITION = /(?:Object|Reflect)\.definePropert(?:y|ies)\(this\b/;
const COMPUTED_DEFINITION = /(?:Object|Reflect)\.definePropert(?:y\(this,\s*[^'"\s]|ies\(this)/;

const READER_METHODS = new Set<string | symbol>(['toJSON', 'toString', 'valueOf', Symbol.iterator]);

const usages = new WeakMap<ClassInfo, StateUsage>();

export function getStateUsage(info: ClassInfo): StateUsage {
  if (!usages.has(info)) usages.set(info, analyze(info.userClasses));
  return usages.get(info)!;
}

function analyze(classes: readonly UserClass[]): StateUsage {
  const methods = classes.flatMap(listMethods);
  const readers = methods.filter(({ key, isGetter }) => (isGetter ? typeof key === 'string' : READER_METHODS.has(key)));
  const shown = new Set(readers.flatMap(listMapReads));
  const used = [...methods, ...classes].flatMap(listMapReads);
  const isShown = (read: string): boolean => shown.has(read) || shown.has(read.split('.')[0]!);
  const writesMap = ({ source, isTransformed }: UserClass): boolean =>
    [...source.matchAll(MAP_WRITE)].some(([, map]) => !isTransformed || !map!.startsWith('_')) ||
    (!isTransformed && COMPILED_FIELD_INIT.test(source));
  return {
    readers: [
      ...new Map(readers.filter(({ source }) => /\bthis\b/.test(source)).map((one) => [one.key, one])).values(),
    ],
    usesWeakMap: used.length > 0 || classes.some(writesMap),
    isFullyShown: methods.flatMap(listMapReads).every(isShown),
    passesThis: methods.some(({ source }) => CALL_WITH_THIS.test(source)),
    definesProperties: classes.some(({ source }) => DEFINITION.test(source)),
    definesComputedKeys: classes.some(({ source }) => COMPUTED_DEFINITION.test(source)),
  };
}

function listMethods({ prototype, isTransformed }: UserClass): (Reader & Code)[] {
  return Reflect.ownKeys(prototype).flatMap((key) => {
    const { get, value } = Object.getOwnPropertyDescriptor(prototype, key)!;
    const method: unknown = get ?? value;
    if (key === 'constructor' || typeof method !== 'function') return [];
    return { key, isGetter: get !== undefined, source: Function.prototype.toString.call(method), isTransformed };
  });
}

type Code = Pick<UserClass, 'source' | 'isTransformed'>;

/** Such as `secrets` for `secrets.get(this)`, and `state.name` for `state.get(this).name`. */
function listMapReads({ source, isTransformed }: Code): string[] {
  const direct = [...source.matchAll(MAP_READ)].map(([, map, key]) => (key ? `${map}.${key}` : map!));
  // The `#fields` of a transformed class are read directly, however they were compiled. `_instances` guards methods.
  const compiled = isTransformed ? [] : [...source.matchAll(COMPILED_FIELD_READ)].map(([, a, b]) => (a ?? b)!);
  return [...direct, ...compiled.filter((map) => !map.endsWith('_instances'))];
}
