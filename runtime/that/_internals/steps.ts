import { findDefinition, takesCount, type Definition } from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { assertConstraint } from './assertions.js';
import { call } from './calls.js';
import { createFailure } from './failure.js';
import { Link, Raw, type Later } from './link.js';
import { leave, tie, type LooseEnd } from './loose-ends.js';
import { hasMember, readMember } from './members.js';
import { expectSettlement } from './settle.js';
import { place, type Origin } from './site.js';
import { findWord, useWord, type Word } from './words.js';

/**
 * The name of an assertion or of a word, read but not yet used. What comes next decides what it is: a call makes it
 * ours, and anything else the subject's member of that name, so that `that(counter).count.is(3)` works.
 */
export class Mention implements LooseEnd {
  constructor(
    readonly link: Link,
    readonly name: string,
    readonly meaning: Word | Definition,
  ) {}

  toError(): Error {
    const heading = `${this.name} was read on ${this.link.path} but never called, so it checked nothing.`;
    return createFailure(
      [heading, `Write ${this.name}(). If it is written so, one of its arguments threw.`],
      undefined,
    );
  }
}

/** Where a chain stands. */
export type Position = Link | Mention;

export type Outcome = Position | Raw | Later;

/** Reads a property of the chain. */
export function stepInto(position: Position, name: string | symbol, origin: Origin): Outcome {
  const link = toLink(position, origin);
  if (typeof name === 'symbol') return hasMember(link, name) ? readMember(link, name, origin) : new Raw(undefined);
  const meaning = findWord(name) ?? findDefinition(name);
  if (meaning) return name === 'and' ? new Mention(link, name, meaning) : leave(new Mention(link, name, meaning));
  if (name === 'resolves' || name === 'rejects') return expectSettlement(link, name, origin);
  return readMember(link, name, origin);
}

/** Calls the chain. */
export function stepCall(position: Position, args: unknown[], origin: Origin): Outcome {
  if (position instanceof Link) return call(position, args, 'hold', origin);
  tie(position);
  const { link, name, meaning } = position;
  if (!takesCount(meaning.parameters, args.length) && hasMember(link, name)) {
    const member = readMember(link, name, origin);
    if (typeof member.value === 'function') return call(member, args, 'hold', origin);
  }
  return 'act' in meaning
    ? useWord(link, name, meaning, args, origin)
    : assertConstraint(link, name, meaning, args, origin);
}

export function toLink(position: Position, origin: Origin): Link {
  if (position instanceof Link) return position;
  tie(position);
  const { link, name } = position;
  if (name === 'and') return link;
  link.require(origin);
  if (hasMember(link, name)) return readMember(link, name, origin);
  throw new UnprivateError(`${name} has to be called: ${link.path} has no member of that name.`, {
    hint: `Write ${name}().`,
  });
}

/** Gives an error of misuse the user's line as its top frame. */
export function blame(error: unknown, origin: Origin): unknown {
  return error instanceof UnprivateError ? place(error, origin) : error;
}
