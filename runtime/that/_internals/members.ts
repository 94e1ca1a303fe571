import { CHAIN_WORDS, describeKey, listConstraintNames } from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { isObject, listMembers, Subject, View } from '../../reflect/internal.js';
import { suggest } from '../../suggest.js';
import { holdException } from './exceptions.js';
import { Link } from './link.js';
import { pin, place, type Origin } from './site.js';

/** A class shows its static members, and anything else those of an instance. */
function viewOf(value: unknown): View {
  const view = new View(new Subject(Object(value)));
  return view.subject.isClass ? view.static() : view;
}

export function hasMember({ value }: Link, name: PropertyKey): boolean {
  return value != null && viewOf(value).find(name) !== undefined;
}

/** Reads a member, private or not. A getter's exception and the lack of the member are held in the new link. */
export function readMember(link: Link, name: PropertyKey, origin: Origin): Link {
  const subject = link.require(origin);
  if (subject == null) throw createUnknownNameError(link, name);
  const view = viewOf(subject);
  const member = view.find(name);
  const toChild = (value: unknown): Link => new Link(value, link, () => describeKey(member?.key ?? name));
  let child: Link;
  try {
    // A proxy may answer for a property that it does not list.
    child = toChild(member ? view.read(member) : Reflect.get(Object(subject), name));
  } catch (error) {
    if (error instanceof UnprivateError && member?.hidden) throw error;
    return holdException(toChild(error), origin);
  }
  child.member = {
    name: member?.key ?? name,
    receiver: member && isObject(subject) ? view.receiverFor(member) : subject,
  };
  if (member || child.value !== undefined) return child;
  // A class has its #members always or never, so this one is misspelt or out of reach.
  if (String(name).startsWith('#')) view.require(name);
  const site = pin(origin);
  const toError = (at: Origin): Error => place(createUnknownNameError(link, name), at);
  child.obstacle = { kind: 'missing', toError };
  child.demandExamination(() => toError(site));
  return child;
}

export function writeMember(link: Link, name: PropertyKey, value: unknown, origin: Origin): void {
  const view = viewOf(requireObject(link, origin));
  view.write(view.require(name, 'write'), value);
}

export function deleteMember(link: Link, name: PropertyKey, origin: Origin): void {
  const view = viewOf(requireObject(link, origin));
  const member = view.require(name);
  if (!member.hidden && Reflect.deleteProperty(view.receiverFor(member), member.key)) return;
  throw new UnprivateError(`${link.path}${describeKey(member.key)} cannot be deleted.`, {
    hint: 'Assign undefined to it.',
  });
}

function requireObject(link: Link, origin: Origin): object {
  const subject = link.require(origin);
  if (isObject(subject)) return subject;
  throw new UnprivateError(`${link.path} is not an object, so its members cannot be changed.`);
}

export function createUnknownNameError({ path, value }: Link, name: PropertyKey): UnprivateError {
  const members = value == null ? [] : listMemberNames(value);
  const nearest = /^\d+$/.test(String(name))
    ? ''
    : suggest(String(name), [...listConstraintNames(), ...CHAIN_WORDS, ...members]);
  const owner = value == null && path !== String(value) ? `${path}, which is ${value}` : path;
  return new UnprivateError(`"${String(name)}" is neither an assertion nor a member of ${owner}.`, {
    hint: nearest || explainLack(value, name),
  });
}

/** Without the indexes, of which there may be millions. */
function listMemberNames(value: unknown): string[] {
  const { scope } = viewOf(value);
  return listMembers(isIndexed(value) ? { ...scope, instance: undefined } : scope).map((member) => member.name);
}

function isIndexed(value: unknown): boolean {
  return typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value);
}

function explainLack(value: unknown, name: PropertyKey): string | undefined {
  if (value == null) return undefined;
  try {
    if (isObject(value) && !isIndexed(value)) viewOf(value).require(name);
  } catch (error) {
    return (error as Error).message;
  }
  return 'To assert that it is absent, use isUndefined().';
}
