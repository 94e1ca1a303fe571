import type * as TS from 'typescript';
import type { DescribedClass } from './describe-class.js';
import { createDetour, createToken, divertAccessor } from './divert-members.js';
import type { FileContext } from './file-context.js';
import { guardConstructor, guardInitializer } from './guard-construction.js';
import type { HiddenScope } from './hidden-scope.js';

/** Adds the guards and companions to the members of a class, whose insides have been visited. */
export function rewriteMembers(
  cx: FileContext,
  elements: readonly TS.ClassElement[],
  described: DescribedClass,
  scope: HiddenScope,
  site: number,
): TS.ClassElement[] {
  const { ts } = cx;
  const rewritten = elements.map((element, position) => {
    if (ts.isConstructorDeclaration(element)) return guardConstructor(cx, element, described.data.derived === 1);
    const member = described.elements[position];
    if (!member) return element;
    if (ts.isAccessor(element) && member.data.hidden) return divertAccessor(cx, element, member);
    if (!ts.isPropertyDeclaration(element) || member.data.static || member.data.inert) return element;
    return guardInitializer(cx, element, site, member.index);
  });
  const accessors = described.members.filter(({ data }) => data.hidden && data.kind === 'accessor');
  return [
    ...rewritten,
    ...accessors.map((member) => createToken(cx, member)),
    ...[...scope.detoured].flatMap((member) => createDetour(cx, member)),
  ];
}
