/** Sends the uses of a `#method` or `#accessor` inside its class through the member's door, once that is open. */
import type { StubHooks } from '../../../class-description.js';
import { listLevels } from './lineage.js';
import type { Member } from './member.js';
import { findMethod, readDoor, writeDoor, type Door } from './use-door.js';

const diversions = new WeakMap<Member, Door>();
/** Emitted code names a member by a function: the method itself, or the token of an accessor. */
const membersByFunction = new WeakMap<Function, Member>();
let bypassed: Member | undefined;

export function divert(member: Member, door: Door): void {
  diversions.set(member, door);
  member.level?.transformed?.record.file.stub(hooks);
}

/** Runs an access that comes from the door of a member, and so must not be sent back to it. */
export function bypassing<T>(member: Member, access: () => T): T {
  bypassed = member;
  try {
    return access();
  } finally {
    bypassed = undefined;
  }
}

/** What `self.#method` stands for now. */
export function resolveMethod(member: Member | undefined, self: object, native: unknown): unknown {
  const door = member && diversions.get(member);
  if (!door) return native;
  const current = findMethod(door, self);
  return current === door.original.value ? native : current;
}

const hooks: StubHooks = {
  method: (self, native) => resolveMethod(identifyFunction(self, native), self, native),
  diverts(self, token) {
    const member = identifyFunction(self, token);
    if (member !== bypassed) return member !== undefined && diversions.has(member);
    bypassed = undefined;
    return false;
  },
  read: (self, token) => readDoor(diversions.get(membersByFunction.get(token)!)!, self),
  write: (self, token, value) => writeDoor(diversions.get(membersByFunction.get(token)!)!, self, value),
};

function identifyFunction(self: object, identity: Function): Member | undefined {
  const known = membersByFunction.get(identity);
  if (known) return known;
  const prototypes: unknown[] = [Object.getPrototypeOf(self), typeof self === 'function' ? self.prototype : null];
  for (const level of prototypes.flatMap((prototype) => listLevels((prototype ?? null) as object | null))) {
    for (const member of level.transformed?.members ?? []) {
      if (!member.hidden || member.kind === 'field' || (member.static && typeof self !== 'function')) continue;
      if (hasSlot(member, self)) membersByFunction.set(touch(member, self) as Function, member);
    }
  }
  return membersByFunction.get(identity);
}

/** Whether an object has the native slot of a `#member`. It runs no code of the class. */
export function hasSlot(member: Member, self: object): boolean {
  try {
    touch(member, self);
    return true;
  } catch {
    return false;
  }
}

/** Reads a field, a method or the token of an accessor. */
function touch(member: Member, self: object): unknown {
  return member.access?.[member.kind === 'accessor' ? 2 : 0]?.(self);
}
