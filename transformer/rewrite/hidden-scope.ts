import type * as TS from 'typescript';
import type { MemberData } from '../../class-description.js';
import type { DescribedClass, DescribedMember } from './describe-class.js';
import type { FileContext } from './file-context.js';

/** The `#names` that are visible in a class body. */
export class HiddenScope {
  /** The members that some use reaches through a companion accessor, which the class must then declare. */
  readonly detoured = new Set<DescribedMember>();
  /** Whether any use in this scope may need rewriting. */
  readonly divertible: boolean;
  readonly #members = new Map<string, DescribedMember>();
  readonly #outer: HiddenScope | undefined;

  constructor(described: DescribedClass, outer: HiddenScope | undefined) {
    for (const member of described.members) if (member.data.hidden) this.#members.set(member.data.name, member);
    this.#outer = outer;
    this.divertible = outer?.divertible || [...this.#members.values()].some(isDivertedAtUse);
  }

  resolve(name: string): { member: DescribedMember; scope: HiddenScope } | undefined {
    const member = this.#members.get(name);
    return member ? { member, scope: this } : this.#outer?.resolve(name);
  }
}

/** Written accessors check for a stub in their own body. The others are checked where they are used. */
export function isDivertedAtUse({ data }: DescribedMember): boolean {
  return data.kind === 'method' || data.auto === 1;
}

/** Names a `#member` itself, or the token or detour that we declare beside it. */
export function nameHidden({ name }: MemberData, companion?: 'token' | 'detour'): string {
  return companion ? `${name}$${companion}$` : name;
}

export function createHiddenName(
  { ts, factory }: FileContext,
  member: DescribedMember,
  companion?: 'token' | 'detour',
): TS.PrivateIdentifier {
  const name = factory.createPrivateIdentifier(nameHidden(member.data, companion));
  // Through the original, TypeScript learns that the class is in a loop and needs variables for each round.
  return ts.setOriginalNode(name, member.name);
}
