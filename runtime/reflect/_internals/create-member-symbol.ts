import { identify, label, listChain, SYMBOL_PREFIX, type KeyedMember } from '../member.js';
import { findMethod, readSymbol, writeSymbol, type MemberSymbol } from './member-symbol.js';
import { copyMetadata } from './stubs/metadata.js';
import { changeOriginal, readOriginal } from './stubs/replace-property.js';
import { bypassStubs, dispatchThrough } from './stubs/stub-dispatch.js';

const symbols = new WeakMap<object, Map<unknown, MemberSymbol>>();

/** Makes a member's symbol, once. `home` is the prototype, class or plain object that the member belongs to. */
export function createMemberSymbol(member: KeyedMember, home: object): MemberSymbol {
  const made = symbols.get(home) ?? new Map<unknown, MemberSymbol>();
  const known = made.get(identify(member));
  if (known) return known;

  const movable = member.hashPrivate ? undefined : findMovable(member, home);
  const symbol: MemberSymbol = {
    key: Symbol(SYMBOL_PREFIX + label(member)),
    // A frozen class takes no new property, but it inherits one.
    definedOn: listChain(home).find((link) => Object.isExtensible(link)) ?? home,
    original: member.hashPrivate ? describeSlot(member) : (movable ?? describeForwarding(member, home)),
  };
  if (movable) changeOriginal(home, member.key, forwardToSymbol(symbol));
  if (member.hashPrivate && member.kind !== 'field') dispatchThrough(member, symbol);
  symbols.set(home, made.set(identify(member), symbol));
  return symbol;
}

/**
 * Puts the symbol's property on the class for good, and returns its key. Stubs do without this, so that they leave no
 * key behind that production lacks.
 */
export function publishSymbol({ key, definedOn, original }: MemberSymbol): symbol {
  if (!readOriginal(definedOn, key))
    changeOriginal(definedOn, key, { ...original, enumerable: false, configurable: true });
  return key;
}

/**
 * Spy libraries replace a method by defining a property, which no setter sees. So a `private` method or accessor is moved
 * to the symbol, and its string key forwards to whatever is there. A field stays where it is.
 */
function findMovable({ key, kind }: KeyedMember, home: object): PropertyDescriptor | undefined {
  const original = readOriginal(home, key);
  const fits = kind === 'method' ? typeof original?.value === 'function' : kind === 'accessor' && !original?.value;
  return fits && original?.configurable ? original : undefined;
}

function describeSlot(member: KeyedMember): PropertyDescriptor {
  const [read, write] = member.access ?? [];
  // A subclass inherits the symbol of a static member, but not the member.
  const owner = (self: unknown): object =>
    member.static ? member.level!.transformed!.record.statics : (self as object);
  if (member.kind === 'method') {
    const { [member.name]: value } = {
      [member.name](this: unknown, ...args: unknown[]): unknown {
        return Reflect.apply(read!(owner(this)) as Function, this, args);
      },
    };
    return { value, writable: true };
  }
  return createAccessor(
    read && ((self) => bypassStubs(member, () => read(owner(self)))),
    write && ((self, value) => bypassStubs(member, () => write(owner(self), value))),
  );
}

function describeForwarding({ key, static: isStatic }: KeyedMember, home: object): PropertyDescriptor {
  const owner = (self: unknown): Record<PropertyKey, unknown> =>
    (isStatic ? home : self) as Record<PropertyKey, unknown>;
  return createAccessor(
    (self) => owner(self)[key],
    (self, value) => (owner(self)[key] = value),
  );
}

function forwardToSymbol(symbol: MemberSymbol): PropertyDescriptor {
  const { value, get, set } = symbol.original;
  if (!value)
    return createAccessor(
      get && ((self) => readSymbol(symbol, self)),
      set && ((self, next) => writeSymbol(symbol, self, next)),
    );
  const apply = (_method: Function, self: unknown, args: unknown[]): unknown =>
    Reflect.apply(findMethod(symbol, self) as Function, self, args);
  const forwarding = new Proxy(value as Function, { apply });
  copyMetadata(value as Function, forwarding);
  return { value: forwarding };
}

function createAccessor(
  read?: (self: unknown) => unknown,
  write?: (self: unknown, value: unknown) => void,
): PropertyDescriptor {
  function get(this: unknown): unknown {
    return read?.(this);
  }
  function set(this: unknown, value: unknown): void {
    write?.(this, value);
  }
  return { get: read && get, set: write && set };
}
