import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import {
  label,
  hasStorage,
  identify,
  readMember,
  Subject,
  View,
  writeMember,
  type KeyedMember,
} from '../../reflect/internal.js';
import type { Class } from '../../reflect/types.js';
import { Mock, type Entries } from './mock.js';
import { outlineClass, settleKind } from './outline.js';
import { answerWith, isValueFunction, type Recorder } from './recorder.js';
import { createFullShell, createPartialShell } from './shell.js';
import { StandIn } from './stand-in.js';

/** A mock of a class: a bare instance whose stubs are its own properties, so that the class stays as it is. */
export class ClassMock extends Mock {
  readonly object: object;
  readonly #type: Class;
  readonly #label: string;
  readonly #standIns = new Map<unknown, StandIn>();
  /** Of a partial mock, the members that may be replaced. */
  readonly #named: ReadonlySet<unknown> | undefined;

  /** Without `names`, every method and accessor is replaced. */
  constructor(type: Class, overrides: Entries, names?: readonly PropertyKey[]) {
    super();
    const view = new View(new Subject(type), undefined, 'instance');
    this.#type = type;
    this.#label = `[Mock ${view.scope.levels[0]?.name ?? 'Object'}]`;
    const outline = names ? undefined : outlineClass(view.scope);
    const members = outline?.members ?? names!.map((name) => requireMember(view, name));
    const given = overrides.map(([name, value]) => [requireMember(view, name), value] as const);
    const overridden = new Set(given.map(([member]) => identify(member)));
    const values = given.filter(([member]) => hasStorage(member));
    const fields = members.filter((member) => hasStorage(member) && !overridden.has(identify(member)));
    this.#named = names && new Set([...members.map(identify), ...overridden]);

    for (const member of members) if (!hasStorage(member)) this.#prepare(member);
    for (const [member, value] of given) if (!hasStorage(member)) this.#prepare(member).override(value);
    const standIns = [...this.#standIns.values()];
    this.object = outline
      ? createFullShell(view, outline.fields, values)
      : createPartialShell(view, fields, values, standIns);
    this.adopt(this.object, this.#label);
    for (const standIn of standIns) standIn.install(this.object);

    for (const field of fields.filter(({ inert }) => inert)) {
      const value = readMember(field, this.object);
      if (typeof value === 'function' && !isValueFunction(value)) this.#prepare(field, value).install(this.object);
      else if (names) writeMember(field, this.object, undefined);
    }
  }

  protected findRecorder(name: PropertyKey): Recorder {
    const member = requireMember(new View(new Subject(this.object), this.#type, 'instance'), name);
    if (this.#named?.has(identify(member)) === false) {
      throw new UnprivateError(`${label(member)} is not replaced in this partial mock.`, {
        hint: `Add "${member.name}" to the names given to createPartialMock().`,
      });
    }
    const standIn = this.#standIns.get(identify(member)) ?? this.#prepare(member);
    if (member.kind === 'field' && readMember(member, this.object) !== standIn.recorder.stub) this.#take(standIn);
    else if (!standIn.isInstalled) standIn.install(this.object, true);
    return standIn.recorder;
  }

  #prepare(member: KeyedMember, original?: unknown): StandIn {
    const standIn = new StandIn(this.ledger, this.#label, member, original);
    this.#standIns.set(identify(member), standIn);
    return standIn;
  }

  /** A field counts as a method while it is empty or holds a function, which goes on answering. */
  #take(standIn: StandIn): void {
    const { member, recorder } = standIn;
    const value = readMember(member, this.object);
    if (typeof value === 'function') recorder.fallback = answerWith(value);
    else if (value !== undefined && value !== null) {
      throw new UnprivateError(`${label(member)} is not a method: it is a field that holds ${print(value)}.`, {
        hint: `Give it a value in the overrides of the mock, or with setProperty("${member.name}", value).`,
      });
    }
    standIn.install(this.object);
  }
}

function requireMember(view: View, name: PropertyKey): KeyedMember {
  const isStatic = !view.find(name) && typeof name === 'string' && view.static().find(name)?.level?.transformed;
  if (!isStatic || name in Function.prototype) return settleKind(view.scope, view.require(name, 'write'));
  throw new UnprivateError(`"${name}" is static, and a mock replaces only the members of one instance.`, {
    hint: `Replace it on the class: Reflect.on(Class).stub("${name}").`,
  });
}
