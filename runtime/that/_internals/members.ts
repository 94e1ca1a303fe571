import { printKey } from '../../compare/print.js';
import { listConstraintNames } from '../../constraints/registry.js';
import { CHAIN_METHOD_NAMES } from '../../constraints/reserved-names.js';
import { UnprivateError } from '../../errors.js';
import { isBuiltIn } from '../../reflect/built-ins.js';
import { listMembers } from '../../reflect/find-member.js';
import { MemberAccess } from '../../reflect/member-access.js';
import { isObject } from '../../reflect/member.js';
import { Target } from '../../reflect/target.js';
import { suggest } from '../../suggest.js';
import { captureCallSite, setCallSite, type Caller } from './call-site.js';
import { holdException } from './exceptions.js';
import { Link } from './link.js';

/** A class shows its static members, and anything else those of an instance. */
function accessTo(value: unknown): MemberAccess {
  const access = new MemberAccess(new Target(Object(value)));
  return access.target.isClass ? access.static() : access;
}

export function hasMember({ value }: Link, name: PropertyKey): boolean {
  return value != null && accessTo(value).find(name) !== undefined;
}

/** Reads a member, private or not. A getter's exception and the lack of the member are held in the new link. */
export function readMember(link: Link, name: PropertyKey, caller: Caller): Link {
  const subject = link.require(caller);
  if (subject == null) throw createUnknownNameError(link, name);
  const access = accessTo(subject);
  const member = access.find(name);
  const toChild = (value: unknown): Link => new Link(value, link, () => printKey(member?.key ?? name));
  let child: Link;
  try {
    // A proxy may answer for a property that it does not list.
    child = toChild(member ? access.read(member) : Reflect.get(Object(subject), name));
  } catch (error) {
    if (error instanceof UnprivateError && member?.hashPrivate) throw error;
    return holdException(toChild(error), caller);
  }
  child.member = {
    name: member?.key ?? name,
    receiver: member && isObject(subject) ? access.receiverFor(member) : subject,
  };
  if (member || child.value !== undefined) return child;
  // A #member cannot be optional, so this one is misspelt or its class was not transformed.
  if (String(name).startsWith('#')) access.require(name);
  const site = captureCallSite(caller);
  const toError = (at: Caller): Error => setCallSite(createUnknownNameError(link, name), at);
  child.blocker = { kind: 'missing', toError };
  child.requireAssertion('error', () => toError(site));
  return child;
}

/** Whether reading the member runs a getter that the user wrote, which may have been the purpose of the read. */
export function runsUserGetter({ value }: Link, name: PropertyKey): boolean {
  const member = accessTo(value).find(name);
  return member?.kind === 'accessor' && !member.auto && !(member.level && isBuiltIn(member.level));
}

export function writeMember(link: Link, name: PropertyKey, value: unknown, caller: Caller): void {
  const access = accessTo(requireObject(link, caller));
  access.write(access.require(name, 'write'), value);
}

export function deleteMember(link: Link, name: PropertyKey, caller: Caller): void {
  const access = accessTo(requireObject(link, caller));
  const member = access.require(name);
  if (!member.hashPrivate && Reflect.deleteProperty(access.receiverFor(member), member.key)) return;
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
  const { lookup } = accessTo(value);
  return listMembers(isIndexed(value) ? { ...lookup, instance: undefined } : lookup).map((member) => member.name);
}

function isIndexed(value: unknown): boolean {
  return typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value);
}

function explainMissing(value: unknown, name: PropertyKey): string | undefined {
  if (value == null) return undefined;
  try {
    if (isObject(value) && !isIndexed(value)) accessTo(value).require(name);
  } catch (error) {
    return (error as Error).message;
  }
  return 'To assert that it is absent, use isUndefined().';
}
