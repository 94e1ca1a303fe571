/** The hooks that transformed code calls at each use of a `#method` or `#accessor`, and for each function field. */
import type { FileRecord } from '../../../../class-description.js';
import { listClassChain } from '../../class-chain.js';
import type { Member } from '../../member.js';
import { findMethod, readSymbol, writeSymbol, type MemberSymbol } from '../member-symbol.js';

/** Receives the function that a field is initialized with, and returns the one that it is to hold. */
type FieldInterceptor = (self: object, value: Function) => Function;

const symbols = new WeakMap<Member, MemberSymbol>();
const fieldInterceptors = new Map<FieldInterceptor, Member>();
/** Emitted code names a member by a function: the method itself, or the token of an accessor. */
const membersByFunction = new WeakMap<Function, Member>();
let bypassed: Member | undefined;

/** From now on, uses of a `#member` inside its class go to whatever its symbol leads to. */
export function dispatchThrough(member: Member, symbol: MemberSymbol): void {
  symbols.set(member, symbol);
  member.level?.transformed?.record.file.stub(hooks);
}

/** Intercepts the initialization of a field that is declared with a function. Returns a function that stops it. */
export function interceptField(member: Member, interceptor: FieldInterceptor): () => void {
  fieldInterceptors.set(interceptor, member);
  member.level?.transformed?.record.file.stub(hooks);
  return () => fieldInterceptors.delete(interceptor);
}

/** Uses the real `#accessor`, without asking for a stub. */
export function bypassStubs<T>(member: Member, access: () => T): T {
  bypassed = member;
  try {
    return access();
  } finally {
    bypassed = undefined;
  }
}

/** The function that `self.#method` calls now: a stub, or else `native`. */
export function resolveMethod(member: Member | undefined, self: object, native: unknown): unknown {
  const symbol = member && symbols.get(member);
  if (!symbol) return native;
  const current = findMethod(symbol, self);
  return current === symbol.original.value ? native : current;
}

const hooks = {
  method: (self: object, native: Function): unknown => resolveMethod(identifyFunction(self, native), self, native),
  isStubbed(self: object, token: Function): boolean {
    const member = identifyFunction(self, token);
    if (member !== bypassed) return member !== undefined && symbols.has(member);
    bypassed = undefined;
    return false;
  },
  read: (self: object, token: Function): unknown => readSymbol(symbols.get(membersByFunction.get(token)!)!, self),
  write: (self: object, token: Function, value: unknown): void =>
    writeSymbol(symbols.get(membersByFunction.get(token)!)!, self, value),
  field(self: object, file: FileRecord, site: number, index: number, value: Function): unknown {
    for (const [intercept, member] of fieldInterceptors) {
      const { record, members } = member.level!.transformed!;
      if (record.file === file && record.site === site && members[index] === member) value = intercept(self, value);
    }
    return value;
  },
};

function identifyFunction(self: object, identity: Function): Member | undefined {
  const known = membersByFunction.get(identity);
  if (known) return known;
  const prototypes: unknown[] = [Object.getPrototypeOf(self), typeof self === 'function' ? self.prototype : null];
  for (const level of prototypes.flatMap((prototype) => listClassChain((prototype ?? null) as object | null))) {
    for (const member of level.transformed?.members ?? []) {
      if (!member.hashPrivate || member.kind === 'field' || (member.static && typeof self !== 'function')) continue;
      if (hasSlot(member, self)) membersByFunction.set(readSlot(member, self) as Function, member);
    }
  }
  return membersByFunction.get(identity);
}

/** Whether an object has the native slot of a `#member`. It runs no code of the class. */
export function hasSlot(member: Member, self: object): boolean {
  try {
    readSlot(member, self);
    return true;
  } catch {
    return false;
  }
}

/** Reads a field, a method or the token of an accessor. */
function readSlot(member: Member, self: object): unknown {
  return member.access?.[member.kind === 'accessor' ? 2 : 0]?.(self);
}
