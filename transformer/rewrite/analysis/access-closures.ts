/** The closures through which the runtime reaches the inside of a class: see `Access` in class-description.ts. */
import type * as TS from 'typescript';
import type { MemberData } from '../../../class-description.js';
import { readPath } from '../syntax.js';
import type { DescribedClass, DescribedMember } from './describe-class.js';
import { nameMember } from './private-names.js';

export type Closure = 'read' | 'write' | 'token' | 'none';

export function listAccessedMembers({ members }: DescribedClass): DescribedMember[] {
  return members.filter(({ data, key }) => data.hashPrivate || key);
}

/** The closures of a `#member`, in the order of `Access`. */
export function listClosures({ kind, get, set }: MemberData): Closure[] {
  if (kind === 'accessor') return [get ? 'read' : 'none', set ? 'write' : 'none', 'token'];
  return kind === 'field' ? ['read', 'write'] : ['read'];
}

/** `() => ({ 0: [o => o.#x, (o, v) => { o.#x = v; }] })` */
export function printAccess(ts: typeof TS, members: readonly DescribedMember[]): string {
  const entries = members.map(({ data, index, key }) => {
    const closures = key
      ? [`() => ${readPath(ts, key)!.join('.')}`]
      : listClosures(data).map((closure) => printClosure(data, closure));
    return `${index}: [${closures.join(', ')}]`;
  });
  return `() => ({ ${entries.join(', ')} })`;
}

function printClosure(data: MemberData, closure: Closure): string {
  if (closure === 'none') return 'void 0';
  const access = `o.${nameMember(data, closure === 'token' ? closure : undefined)}`;
  // Svelte miscompiles an assignment to a #field whose value is used.
  return closure === 'write' ? `(o, v) => { ${access} = v; }` : `o => ${access}`;
}
