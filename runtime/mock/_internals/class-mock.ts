import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { findErasedMember } from '../../reflect/erased-members.js';
import { MemberAccess } from '../../reflect/member-access.js';
import { label, hasStorage, identify, type KeyedMember } from '../../reflect/member.js';
import { readMember, writeMember } from '../../reflect/read-write.js';
import { Target } from '../../reflect/target.js';
import type { Class } from '../../reflect/types.js';
import { createFullObject, createPartialObject } from '../create-object.js';
import { listMockedMembers, resolveKind } from './class-members.js';
import type { MockMethod } from './mock-method.js';
import { checkName, Mock, type Entries } from './mock.js';
import { MockedMember, type MemberContext } from './mocked-member.js';
import { isClassDeclaration } from './value-kinds.js';

/**
 * A mock of a class: an instance made without its constructor. Its mock methods are own properties, so that the class
 * stays as it is.
 */
export class ClassMock extends Mock {
  readonly object: object;
  readonly #type: Class;
  readonly #context: MemberContext;
  readonly #members = new Map<unknown, MockedMember>();
  /** Of a partial mock, the members that may be replaced. */
  readonly #named: ReadonlySet<unknown> | undefined;

  /** Without `names`, every method and accessor is replaced. */
  constructor(type: Class, overrides: Entries, isStrict: boolean, names?: readonly PropertyKey[]) {
    super();
    const access = new MemberAccess(new Target(type), undefined, 'instance');
    this.#type = type;
    const mockLabel = `[Mock ${access.lookup.levels[0]?.name ?? 'Object'}]`;
    this.#context = { expectations: this.expectations, mockLabel, isStrict, isPartial: names !== undefined };
    const listed = names ? undefined : listMockedMembers(access.lookup);
    const members = listed?.members ?? names!.map((name) => requireMember(access, name));
    const given = overrides.map(([name, value]) => [requireMember(access, name), value] as const);
    const overridden = new Set(given.map(([member]) => identify(member)));
    const values = given.filter(([member]) => hasStorage(member));
    const fields = members.filter((member) => hasStorage(member) && !overridden.has(identify(member)));
    this.#named = names && new Set([...members.map(identify), ...overridden]);

    for (const member of members) if (!hasStorage(member)) this.#prepare(member);
    for (const [member, value] of given) if (!hasStorage(member)) this.#prepare(member).override(value);
    const allMocked = [...this.#members.values()];
    this.object = listed
      ? createFullObject(access, listed.fields, values)
      : createPartialObject(access, fields, values, allMocked);
    this.register(this.object, mockLabel);
    for (const mocked of allMocked) mocked.install(this.object);

    for (const field of fields.filter(({ inert }) => inert)) {
      const value = readMember(field, this.object);
      if (typeof value === 'function' && !isClassDeclaration(value)) this.#prepare(field, value).install(this.object);
      else if (names) writeMember(field, this.object, undefined);
    }
  }

  hide(name: PropertyKey): void {
    const key = checkName(name);
    if (!(key in this.object)) return;
    Object.defineProperty(this.object, key, {
      value: undefined,
      enumerable: false,
      writable: true,
      configurable: true,
    });
    const mocked = this.#members.get(key);
    if (mocked) mocked.isInstalled = false;
  }

  protected readOverride(name: PropertyKey): unknown {
    const member = this.#requireMember(name);
    return member.kind === 'field' ? readMember(member, this.object) : this.#members.get(identify(member))?.foreignMock;
  }

  protected requireMethod(name: PropertyKey): MockMethod {
    const member = this.#requireMember(name);
    if (this.#named?.has(identify(member)) === false) {
      throw new UnprivateError(`${label(member)} is not replaced in this partial mock.`, {
        hint: `Add "${member.name}" to the names given to createPartialMock().`,
      });
    }
    const mocked = this.#members.get(identify(member)) ?? this.#prepare(member);
    if (member.kind === 'field' && readMember(member, this.object) !== mocked.method.stub) this.#replaceField(mocked);
    else mocked.activate(this.object);
    return mocked.method;
  }

  #requireMember(name: PropertyKey): KeyedMember {
    return requireMember(new MemberAccess(new Target(this.object), this.#type, 'instance'), name);
  }

  #prepare(member: KeyedMember, original?: unknown): MockedMember {
    const mocked = new MockedMember(this.#context, member, original);
    this.#members.set(identify(member), mocked);
    return mocked;
  }

  /** A field can be mocked as a method if it is empty or holds a function. That function stays the default answer. */
  #replaceField(mocked: MockedMember): void {
    const { member, method } = mocked;
    const value = readMember(member, this.object);
    if (typeof value === 'function') method.replace(value);
    else if (value !== undefined && value !== null) {
      throw new UnprivateError(`${label(member)} is not a method: it is a field that holds ${print(value)}.`, {
        hint: `Give it a value in the overrides of the mock, or with setProperty("${member.name}", value).`,
      });
    }
    mocked.install(this.object);
  }
}

function requireMember(access: MemberAccess, name: PropertyKey): KeyedMember {
  const erased = findErasedMember(access.lookup, name);
  if (erased) return erased;
  const isStatic = !access.find(name) && typeof name === 'string' && access.static().find(name)?.level?.transformed;
  if (isStatic && !(name in Function.prototype)) {
    throw new UnprivateError(`"${name}" is static, and a mock replaces only the members of one instance.`, {
      hint: `Replace it on the class: Reflect.on(Class).stub("${name}").`,
    });
  }
  try {
    return resolveKind(access.lookup, access.require(name, 'write'));
  } catch (error) {
    throw error instanceof UnprivateError && !String(name).startsWith('#') ? addWayToGive(error, name) : error;
  }
}

/** A member that only a type in another file declares leaves no trace at run time. */
function addWayToGive({ message }: UnprivateError, name: PropertyKey): UnprivateError {
  const property = typeof name === 'string' ? `.${name}` : '[key]';
  return new UnprivateError(message, {
    hint: `If only a type declares it, assign it (mock${property} = createMock()), or write createMock<TheClass>().`,
  });
}
