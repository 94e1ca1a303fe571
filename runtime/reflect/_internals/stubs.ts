import { DISPOSE } from '../../dispose.js';
import { UnprivateError } from '../../errors.js';
import type { Stub } from '../types.js';
import { attachCallLog, recordCall, type CallLog } from './call-log.js';
import { label, type KeyedMember } from './member.js';
import { replaceMember } from './replace-member.js';
import { through } from './replace-property.js';

/** What stands in for the two halves of an accessor, or with `get` for a method. An absent half is only watched. */
interface Fakes {
  readonly get?: Function;
  readonly set?: Function;
}

const active = new Set<Stub>();

/** The stubs and spies that are still in place, oldest first. */
export function listStubs(): Stub[] {
  return [...active];
}

export function readFakes(member: KeyedMember, fake: unknown): Fakes {
  const idle = (): unknown => (member.async ? Promise.resolve() : undefined);
  if (fake === undefined) return { get: idle, set: idle };
  const isAccessor = member.kind === 'accessor';
  if (typeof fake === 'function') return isAccessor && !member.get ? { set: fake } : { get: fake, set: idle };
  const { get, set } = Object(fake) as Fakes;
  const halves = [get, set].filter((half) => half !== undefined);
  if (isAccessor && halves.length > 0 && halves.every((half) => typeof half === 'function')) return { get, set };
  throw new UnprivateError(
    `The fake for ${label(member)} must be a function${isAccessor ? ', or { get, set }' : ''}.`,
    {
      hint: `To give a fixed result, wrap it: stub("${member.name}", () => value).`,
    },
  );
}

export function createStub(member: KeyedMember, target: object, fakes: Fakes): Stub {
  const calls: unknown[][] = [];
  const log: CallLog = { label: label(member), calls: [] };
  const results: Stub['results'] = [];

  const watch = (fake: Function | undefined, original: (self: unknown, args: unknown[]) => unknown): (() => unknown) =>
    function (this: unknown, ...args: unknown[]): unknown {
      // Code may have kept this function, by binding it for instance.
      if (!active.has(stub)) return original(this, args);
      recordCall(log, args);
      const index = calls.push(args) - 1;
      try {
        const value: unknown = fake ? Reflect.apply(fake, this, args) : original(this, args);
        results[index] = { type: 'return', value };
        return value;
      } catch (error) {
        results[index] = { type: 'throw', value: error };
        throw error;
      }
    };

  const undo = replaceMember(member, target, (below) => {
    if (member.kind !== 'accessor') {
      const value = watch(fakes.get, (self, args) => through.call(below(), self, args));
      attachCallLog(value, log);
      return { value: imitate(value, below()?.value, member), writable: true };
    }
    return {
      get: member.get && watch(fakes.get, (self) => through.get(below(), self)),
      set: member.set && watch(fakes.set, (self, [value]) => through.set(below(), self, value)),
    };
  });
  const restore = (): void => {
    if (active.delete(stub)) undo();
  };
  const stub: Stub = { calls, results, restore, [DISPOSE]: restore };
  active.add(stub);
  attachCallLog(stub, log);
  return stub;
}

function imitate(replacement: Function, original: unknown, { name }: KeyedMember): Function {
  const length = typeof original === 'function' ? original.length : 0;
  return Object.defineProperties(replacement, { name: { value: name }, length: { value: length } });
}
