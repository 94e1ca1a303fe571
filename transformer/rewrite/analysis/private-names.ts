import type { MemberData } from '../../../class-description.js';
import type { DescribedClass, DescribedMember } from './describe-class.js';

/** The `#names` that are visible in a class body. */
export class PrivateNames {
  /** The members that some use reaches through a dispatching accessor. */
  readonly dispatched = new Set<DescribedMember>();
  /** Whether any use in this body may need rewriting. */
  readonly needsDispatch: boolean;
  readonly #members = new Map<string, DescribedMember>();
  readonly #outer: PrivateNames | undefined;

  constructor(described: DescribedClass, outer: PrivateNames | undefined) {
    for (const member of described.members) if (member.data.hashPrivate) this.#members.set(member.data.name, member);
    this.#outer = outer;
    this.needsDispatch = outer?.needsDispatch || [...this.#members.values()].some(isDispatchedAtUse);
  }

  resolve(name: string): { member: DescribedMember; owner: PrivateNames } | undefined {
    const member = this.#members.get(name);
    return member ? { member, owner: this } : this.#outer?.resolve(name);
  }
}

/** Written accessors check for a stub in their own body. The others are checked where they are used. */
export function isDispatchedAtUse({ data }: DescribedMember): boolean {
  return data.kind === 'method' || data.auto === 1;
}

/**
 * The members that we declare beside a `#member`. The token is an empty `#method` whose identity tells the accessors of
 * one evaluation of a class from those of another. The dispatcher is an accessor that checks for a stub.
 */
export type Companion = 'token' | 'dispatch';

export function nameMember({ name }: MemberData, companion?: Companion): string {
  return companion ? `${name}$${companion}$` : name;
}

/** The members that need a token. */
export function listPrivateAccessors({ members }: DescribedClass): DescribedMember[] {
  return members.filter(({ data }) => data.hashPrivate && data.kind === 'accessor');
}
