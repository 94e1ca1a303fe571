import { inspect } from 'node:util';
import { UnprivateError } from '../errors.js';
import { publishSymbol } from './_internals/create-member-symbol.js';
import type { GivenFake } from './_internals/stubs/create-stub.js';
import { stubAutomocked } from './_internals/stubs/stub-automocked.js';
import { stubFieldOfClass } from './_internals/stubs/stub-field.js';
import { stubMember } from './_internals/stubs/stub-member.js';
import { assumeField, createUnknownMemberError } from './_internals/unknown-member.js';
import { isBuiltIn } from './built-ins.js';
import { bindWithCallLog } from './calls/mock-function-api.js';
import { nameOf } from './class-chain.js';
import { findMember } from './find-member.js';
import { nameTarget, lookupForClass, type Lookup } from './lookup.js';
import { isClass, label, type KeyedMember } from './member.js';
import { checkSlot, findMemberSymbol, findStaticOwner, readMember, writeMember } from './read-write.js';
import type { Target } from './target.js';
import type { Class, Stub } from './types.js';

/**
 * Finds a target's members by name, and reads, writes, calls and stubs them. The search may start at a parent class,
 * as after `as()`, or be limited to static members, as after `static()`.
 */
export class MemberAccess {
  readonly target: Target;
  readonly #ancestor: Class | undefined;
  readonly #only: Lookup['only'];

  constructor(target: Target, ancestor?: Class, only?: Lookup['only']) {
    this.target = target;
    this.#ancestor = ancestor;
    this.#only = only;
  }

  get lookup(): Lookup {
    const { lookup } = this.target;
    return {
      ...(this.#ancestor ? lookupForClass(this.#ancestor) : lookup),
      instance: lookup.instance,
      only: this.#only,
    };
  }

  as(ancestor: unknown): MemberAccess {
    const { lookup } = this.target;
    if (!isClass(ancestor)) {
      throw new UnprivateError(`as() takes a class, but got ${inspect(ancestor)}.`, {
        hint: 'Pass a parent class of the target.',
      });
    }
    if (lookup.levels.some((level) => level.prototype === ancestor.prototype))
      return new MemberAccess(this.target, ancestor, this.#only);
    const chain = lookup.levels.map((level) => level.name).join(', ');
    const relation = this.target.isClass ? 'does not extend' : 'is not an instance of';
    throw new UnprivateError(`${nameTarget(lookup)} ${relation} ${nameOf(ancestor)}.`, {
      hint: chain ? `as() takes one of its classes: ${chain}.` : 'It is a plain object.',
    });
  }

  static(): MemberAccess {
    return new MemberAccess(this.target, this.#ancestor, 'static');
  }

  find(name: PropertyKey): KeyedMember | undefined {
    if (!['string', 'symbol', 'number'].includes(typeof name)) {
      throw new UnprivateError(`${inspect(name)} is not the name of a member.`, {
        hint: "Pass a string, such as '#count', or a symbol.",
      });
    }
    const { lookup } = this;
    const member = findMember(lookup, name);
    // What a built-in parent adds, such as the `stack` of an error, shows only on an instance.
    const mayAppear = !member && !lookup.instance && lookup.only !== 'static' && !String(name).startsWith('#');
    return mayAppear && lookup.levels.some(isBuiltIn)
      ? findMember({ ...lookup, instance: this.target.instance }, name)
      : member;
  }

  require(name: PropertyKey, use: 'read' | 'write' = 'read'): KeyedMember {
    const member = this.find(name) ?? (use === 'write' ? assumeField(this.lookup, name) : undefined);
    if (member) return member;
    throw createUnknownMemberError(this.lookup, name);
  }

  receiverFor(member: KeyedMember): object {
    return member.static ? findStaticOwner(this.lookup, member) : this.target.instance;
  }

  read(member: KeyedMember): unknown {
    const pending = !member.static && this.target.findPending(member);
    if (pending) return pending[1];
    const self = this.receiverFor(member);
    const overridable =
      this.#ancestor && !member.static && !member.hashPrivate && member.kind !== 'field' && !member.abstract;
    return overridable ? Reflect.get(this.#ancestor.prototype, member.key, self) : readMember(member, self);
  }

  write(member: KeyedMember, value: unknown): void {
    if (member.static) writeMember(member, this.receiverFor(member), value);
    else this.target.write(member, value);
  }

  bind(member: KeyedMember): (...args: unknown[]) => unknown {
    const value = this.read(member);
    if (typeof value === 'function') return bindWithCallLog(value, this.receiverFor(member));
    throw new UnprivateError(`${label(member)} cannot be called: it is ${inspect(value, { depth: 0 })}.`, {
      hint: `Read it with getProperty("${member.name}").`,
    });
  }

  symbol(member: KeyedMember): symbol {
    return publishSymbol(findMemberSymbol(member, this.lookup.instance));
  }

  /** Without `fake`, the member keeps working and is only watched. */
  replace(member: KeyedMember, fake?: GivenFake): Stub {
    const { type, instance } = this.target.lookup;
    if (member.key === 'constructor' && member.level?.type)
      throw createConstructorError(nameOf(type ?? member.level.type));
    if (this.target.isClass && !member.static) {
      if (member.kind === 'field') return stubFieldOfClass(member, type!.prototype, fake, instance);
      return stubAutomocked(member, type!, fake) ?? stubMember(member, type!.prototype, fake, true);
    }
    const self = this.receiverFor(member);
    if (member.hashPrivate) checkSlot(member, self);
    return stubMember(member, self, fake, false);
  }
}

function createConstructorError(className: string): UnprivateError {
  return new UnprivateError(
    `The constructor of ${className} cannot be stubbed as a member: "new" does not look it up.`,
    {
      hint:
        `Replace the class where it is declared, with Reflect.onModule(module).stub("${className}"). ` +
        `For an instance whose constructor has not run, use Reflect.on(${className}).getInstance().`,
    },
  );
}
