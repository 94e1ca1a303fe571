import { loadLate } from '../../load-late.js';
import type { ClassInfo, UserClass } from './class-info.js';
import { parseCode, readKey, sourceOf } from './parse-code.js';
import { createThisUsage, readThisUsage, type ThisUsage } from './this-usage.js';

/** A getter, or one of `toJSON`, `toString`, `valueOf` and the iterator: a way in which an object shows its state. */
export interface Reader {
  readonly key: string | symbol;
  readonly isGetter: boolean;
}

/** What the code of a class says about state that its instances keep outside their enumerable properties. */
export interface StateUsage {
  /** False if some of its code is not standard JavaScript. Nothing is known about that part. */
  readonly isParsed: boolean;
  readonly readers: readonly Reader[];
  /** It uses `this` as the key of a `WeakMap`, as a build for a target below ES2022 does for `#fields`. */
  readonly usesWeakMap: boolean;
  /** Its readers read everything in those maps that its other methods read. */
  readonly isFullyShown: boolean;
  /** The maps that it, or a function that it hands `this` to, can reach. Empty where there is no inspector. */
  readonly weakMaps: readonly WeakMap<object, unknown>[];
  /** One of its methods hands `this` to a function, which may look the state up. */
  readonly passesThis: boolean;
  /** It calls `Object.defineProperty` on `this`. */
  readonly definesProperties: boolean;
  /** It does so under a computed key, which may be a symbol. */
  readonly definesComputedKeys: boolean;
}

/** A constructor, a method, a getter, or a field with an initializer. */
interface Member extends Reader {
  readonly owner: UserClass;
  /** A constructor or a setter, which shows nothing of the state. */
  readonly onlyWrites: boolean;
  /** Absent if its text cannot be parsed. */
  readonly usage: ThisUsage | undefined;
}

const READER_METHODS = new Set<string | symbol>(['toJSON', 'toString', 'valueOf', Symbol.iterator]);

/** Any `this` but one that has a dot after it, is returned, is bound to a function, or goes to the transformer's code. */
const THIS_AS_VALUE = /(?<!return |(?:\.bind|\.call|__unprivate[\w.]*)\()\bthis\b(?!\.)/;

/** Any `super()` that does not start a statement. It gives `this`. */
const SUPER_AS_VALUE = /(?<![{};]\s*)\bsuper\s*\(/;

const handsOver = new WeakMap<Function, boolean>();
const usages = new WeakMap<ClassInfo, StateUsage>();

export function getStateUsage(info: ClassInfo): StateUsage {
  if (!usages.has(info)) usages.set(info, analyze(info.userClasses));
  return usages.get(info)!;
}

function analyze(classes: readonly UserClass[]): StateUsage {
  const onPrototypes = classes.flatMap(listPrototypeMembers);
  const members = [...onPrototypes, ...classes.flatMap(listOtherMembers)];
  const methods = members.filter(({ onlyWrites }) => !onlyWrites);
  const readers = onPrototypes.filter(isReader);
  const shown = new Set(listReached(readers, methods).flatMap(listMapReads));
  const isShown = (read: string): boolean => shown.has(read) || shown.has(read.split('/')[0]!);
  const usesMap = (member: Member): boolean => listMapReads(member).length > 0 || writesMap(member);
  return {
    isParsed: members.every(({ usage }) => usage),
    readers: [...new Map(readers.map((reader) => [reader.key, reader])).values()],
    usesWeakMap: members.some(usesMap),
    isFullyShown: methods.flatMap(listMapReads).every(isShown),
    weakMaps: findWeakMaps(members.filter((member) => usesMap(member) || member.usage?.helpers.length)),
    passesThis: onPrototypes.some(({ usage }) => usage?.asksHelper),
    definesProperties: members.some(({ usage }) => usage?.definesProperties),
    definesComputedKeys: members.some(({ usage }) => usage?.definesComputedKeys),
  };
}

function isReader({ key, isGetter, usage }: Member): boolean {
  return (isGetter ? typeof key === 'string' : READER_METHODS.has(key)) && usage?.usesThis !== false;
}

function listPrototypeMembers(owner: UserClass): Member[] {
  return Reflect.ownKeys(owner.prototype).flatMap((key) => {
    const { get, value } = Object.getOwnPropertyDescriptor(owner.prototype, key)!;
    const method: unknown = get ?? value;
    if (key === 'constructor' || typeof method !== 'function') return [];
    return { owner, key, isGetter: get !== undefined, onlyWrites: false, usage: readUsage(method, owner) };
  });
}

function readUsage(method: Function, { type }: UserClass): ThisUsage | undefined {
  const needsParser = mayHandOverThis(method) || (type !== undefined && mayHandOverThis(type));
  if (!needsParser) return createThisUsage(sourceOf(method).includes('this'));
  const tree = parseCode(method);
  return tree && readThisUsage(tree);
}

/** A shortcut that spares most classes the loading of the parser. A match too many costs only time. */
function mayHandOverThis(code: Function): boolean {
  if (!handsOver.has(code)) {
    const source = sourceOf(code);
    handsOver.set(code, THIS_AS_VALUE.test(source) || SUPER_AS_VALUE.test(source));
  }
  return handsOver.get(code)!;
}

/** What only the text of the class shows: the constructor, setters, `#methods` and initializers. */
function listOtherMembers(owner: UserClass): Member[] {
  if (!owner.type || !mayHandOverThis(owner.type)) return [];
  const tree = parseCode(owner.type);
  const common = { owner, key: 'constructor', isGetter: false, onlyWrites: true };
  if (tree?.type !== 'ClassExpression') return [{ ...common, usage: tree && readThisUsage(tree) }];
  return tree.body.body.flatMap((element) => {
    if (element.type === 'StaticBlock' || element.static || !element.value) return [];
    const isMethod = element.type === 'MethodDefinition' && (element.kind === 'method' || element.kind === 'get');
    if (isMethod && element.key.type !== 'PrivateIdentifier') return [];
    const onlyWrites = element.type === 'MethodDefinition' && !isMethod;
    const key = readKey(element.key, element.computed);
    return { ...common, key, onlyWrites, usage: readThisUsage(element.value) };
  });
}

/** The readers, and the members that they use in turn. */
function listReached(readers: readonly Member[], members: readonly Member[]): Member[] {
  const byKey = new Map(members.toReversed().map((member) => [member.key, member]));
  const reached = new Set(readers);
  for (const { usage } of reached) {
    for (const name of usage?.members ?? []) if (byKey.has(name)) reached.add(byKey.get(name)!);
  }
  return [...reached];
}

function listMapReads({ usage, owner }: Member): string[] {
  if (!usage) return [];
  // The `#fields` of a transformed class are read directly, however they were compiled. `_instances` guards methods.
  const compiled = owner.isTransformed ? [] : usage.compiledReads.filter((map) => !map.endsWith('_instances'));
  return [...usage.mapReads, ...compiled];
}

function writesMap({ usage, owner }: Member): boolean {
  if (!usage) return false;
  // tsc starts the name of a map for a `#field` with an underscore.
  if (owner.isTransformed) return usage.mapWrites.some((map) => !map.startsWith('_'));
  return usage.mapWrites.length > 0 || usage.hasCompiledFields;
}

function findWeakMaps(members: readonly Member[]): WeakMap<object, unknown>[] {
  if (members.length === 0) return [];
  const { listReachableWeakMaps } = loadLate(() => require('./closure-maps.js')) as typeof import('./closure-maps.js');
  const helpersByClass = new Map<Function, string[][]>();
  for (const { owner, usage } of members) {
    if (owner.type) helpersByClass.set(owner.type, [...(helpersByClass.get(owner.type) ?? []), ...usage!.helpers]);
  }
  return [...new Set([...helpersByClass].flatMap(([type, helpers]) => listReachableWeakMaps(type, helpers)))];
}
