/**
 * A door is a non-enumerable, symbol-keyed property through which a member is read, written, called or replaced. It is
 * put on the class when a test first needs it, so until then the class has no key that production lacks.
 */
import { bypassing, divert } from './diversion.js';
import { identify, label, listChain, SYMBOL_PREFIX, type KeyedMember } from './member.js';
import { changeOriginal, readOriginal } from './replace-property.js';
import { findMethod, readDoor, writeDoor, type Door } from './use-door.js';

const doors = new WeakMap<object, Map<unknown, Door>>();

/** Opens the door to a member, once. `home` is the prototype, class or plain object that the member belongs to. */
export function openDoor(member: KeyedMember, home: object): Door {
  const opened = doors.get(home) ?? new Map<unknown, Door>();
  const known = opened.get(identify(member));
  if (known) return known;

  const movable = member.hidden ? undefined : findMovable(member, home);
  const door: Door = {
    symbol: Symbol(SYMBOL_PREFIX + label(member)),
    // A frozen class takes no new property, but it inherits one.
    host: listChain(home).find((link) => Object.isExtensible(link)) ?? home,
    original: member.hidden ? leadToSlot(member) : (movable ?? leadToKey(member, home)),
  };
  Object.defineProperty(door.host, door.symbol, { ...door.original, enumerable: false, configurable: true });
  if (movable) changeOriginal(home, member.key, leadToDoor(door));
  if (member.hidden && member.kind !== 'field') divert(member, door);
  doors.set(home, opened.set(identify(member), door));
  return door;
}

/**
 * Spy libraries replace a method by defining a property, which no setter sees. So a `private` method or accessor moves
 * behind the symbol, and its string key leads to whatever is there. A field stays where it is.
 */
function findMovable({ key, kind }: KeyedMember, home: object): PropertyDescriptor | undefined {
  const original = readOriginal(home, key);
  const fits = kind === 'method' ? typeof original?.value === 'function' : kind === 'accessor' && !original?.value;
  return fits && original?.configurable ? original : undefined;
}

function leadToSlot(member: KeyedMember): PropertyDescriptor {
  const [read, write] = member.access ?? [];
  // A subclass inherits the door to a static member, but not the member.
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
    read && ((self) => bypassing(member, () => read(owner(self)))),
    write && ((self, value) => bypassing(member, () => write(owner(self), value))),
  );
}

function leadToKey({ key, static: isStatic }: KeyedMember, home: object): PropertyDescriptor {
  const owner = (self: unknown): Record<PropertyKey, unknown> =>
    (isStatic ? home : self) as Record<PropertyKey, unknown>;
  return createAccessor(
    (self) => owner(self)[key],
    (self, value) => (owner(self)[key] = value),
  );
}

function leadToDoor(door: Door): PropertyDescriptor {
  const { value, get, set } = door.original;
  if (!value)
    return createAccessor(
      get && ((self) => readDoor(door, self)),
      set && ((self, next) => writeDoor(door, self, next)),
    );
  const apply = (_method: Function, self: unknown, args: unknown[]): unknown =>
    Reflect.apply(findMethod(door, self) as Function, self, args);
  return { value: new Proxy(value as Function, { apply }) };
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
