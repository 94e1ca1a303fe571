import { printKey } from '../../compare/print.js';
import { CHAIN_METHOD_NAMES } from '../../constraints/reserved-names.js';
import { listConstraintNames } from '../../constraints/registry.js';
import { UnprivateError } from '../../errors.js';
import { isBuiltIn } from '../../reflect/built-ins.js';
import { isObject } from '../../reflect/member.js';
import { listMembers } from '../../reflect/find-member.js';
import { Subject } from '../../reflect/target.js';
import { View } from '../../reflect/member-access.js';
import { suggest } from '../../suggest.js';
import { holdException } from './exceptions.js';
import { Link } from './link.js';
import { captureCallSite, setCallSite, type Caller } from './call-site.js';

/** A class shows its static members, and anything else those of an instance. */
function viewOf(value: unknown): View {
  const view = new View(new Subject(Object(value)));
  return view.subject.isClass ? view.static() : view;
}

export function hasMember({ value }: Link, name: PropertyKey): boolean {
  return value != null && viewOf(value).find(name) !== undefined;
}

/** Reads a member, private or not. A getter's exception and the lack of the member are held in the new link. */
export function readMember(link: Link, name: PropertyKey, caller: Caller): Link {
  const subject = link.require(caller);
  if (subject == null) throw createUnknownNameError(link, name);
  const view = viewOf(subject);
  const member = view.find(name);
  const toChild = (value: unknown): Link => new Link(value, link, () => printKey(member?.key ?? name));
  let child: Link;
  try {
    // A proxy may answer for a property that it does not list.
    child = toChild(member ? view.read(member) : Reflect.get(Object(subject), name));
  } catch (error) {
    if (error instanceof UnprivateError && member?.hidden) throw error;
    return holdException(toChild(error), caller);
  }
  child.member = {
    name: member?.key ?? name,
    receiver: member && isObject(subject) ? view.receiverFor(member) : subject,
  };
  if (member || child.value !== undefined) return child;
  // A #member cannot be optional, so this one is misspelt or its class was not transformed.
  if (String(name).startsWith('#')) view.require(name);
  const site = captureCallSite(caller);
  const toError = (at: Caller): Error => setCallSite(createUnknownNameError(link, name), at);
  child.blocker = { kind: 'missing', toError };
  child.requireAssertion('error', () => toError(site));
  return child;
}

/** Whether reading the member runs a getter that the user wrote, which may have been the purpose of the read. */
export function runsUserGetter({ value }: Link, name: PropertyKey): boolean {
  const member = viewOf(value).find(name);
  return member?.kind === 'accessor' && !member.auto && !(member.level && isBuiltIn(member.level));
}

export function writeMember(link: Link, name: PropertyKey, value: unknown, caller: Caller): void {
  const view = viewOf(requireObject(link, caller));
  view.write(view.require(name, 'write'), value);
}

export function deleteMember(link: Link, name: PropertyKey, caller: Caller): void {
  const view = viewOf(requireObject(link, caller));
  const member = view.require(name);
  if (!member.hidden && Reflect.deleteProperty(view.receiverFor(member), member.key)) return;
  throw new UnprivateError(`${link.path}${printKey(member.key)} cannot be deleted.`, {
    hint: 'Assign undefined to it.',
  });
}

function requireObject(link: Link, caller: Caller): object {
  const subject = link.require(caller);
  if (isObject(subject)) return subject;
  throw new UnprivateError(`${link.path} is not an object, so its members cannot be changed.`);
}

export function createUnknownNameError({ path, value }: Link, name: PropertyKey): UnprivateError {
  const members = value == null ? [] : listMemberNames(value);
  const nearest = /^\d+$/.test(String(name))
    ? ''
    : suggest(String(name), [...listConstraintNames(), ...CHAIN_METHOD_NAMES, ...members]);
  const owner = value == null && path !== String(value) ? `${path}, which is ${value}` : path;
  return new UnprivateError(`"${String(name)}" is neither an assertion nor a member of ${owner}.`, {
    hint: nearest || explainMissing(value, name),
  });
}

/** Without the indexes, of which there may be millions. */
function listMemberNames(value: unknown): string[] {
  const { lookup } = viewOf(value);
  return listMembers(isIndexed(value) ? { ...lookup, instance: undefined } : lookup).map((member) => member.name);
}

function isIndexed(value: unknown): boolean {
  return typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value);
}

function explainMissing(value: unknown, name: PropertyKey): string | undefined {
  if (value == null) return undefined;
  try {
    if (isObject(value) && !isIndexed(value)) viewOf(value).require(name);
  } catch (error) {
    return (error as Error).message;
  }
  return 'To assert that it is absent, use isUndefined().';
}
