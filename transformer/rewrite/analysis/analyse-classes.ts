import type * as TS from 'typescript';
import { countDirectives, createOffsetSearch, findWriteTarget, hasModifier, type ParsedFile } from '../syntax.js';
import { describeClass, type DescribedClass } from './describe-class.js';
import type { Edit } from './edits.js';
import { guardConstructor } from './guard-constructor.js';
import { inferName } from './infer-name.js';
import { findInitializerToGuard } from './initializers.js';
import { isDispatchedAtUse, PrivateNames } from './private-names.js';

/** The edits for all classes of a file. Of two edits that nest, the outer one comes first. */
export function analyseClasses(parsed: ParsedFile): Edit[] {
  const { ts, file } = parsed;
  const search = (pattern: RegExp): ((node: TS.Node) => boolean) =>
    createOffsetSearch(Array.from(file.text.matchAll(pattern), (match) => match.index));
  const mayHoldClass = search(/\bclass\b/g);
  const mayHoldUse = search(/#/g);
  const edits: Edit[] = [];
  const ancestors: TS.Node[] = [];
  let names: PrivateNames | undefined;
  let sites = 0;

  function visit(node: TS.Node): void {
    if (!mayHoldClass(node) && !(names?.needsDispatch && mayHoldUse(node))) return;
    if (ts.canHaveModifiers(node) && hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return;
    if (ts.isClassLike(node)) return visitClass(node);
    if (ts.isBinaryExpression(node)) return visitOperands(node);
    if (names && ts.isPropertyAccessExpression(node)) edits.push(...dispatchUse(ts, node, ancestors, names));
    ancestors.push(node);
    ts.forEachChild(node, visit);
    ancestors.pop();
  }

  /** `a + b + c + …` nests to the left, deeper than the call stack may go. */
  function visitOperands(outermost: TS.BinaryExpression): void {
    const chain = [outermost];
    for (const { left } of chain) if (ts.isBinaryExpression(left)) chain.push(left);
    for (const node of chain) ancestors.push(node);
    visit(chain.at(-1)!.left);
    for (const { right } of chain.reverse()) {
      visit(right);
      ancestors.pop();
    }
  }

  function visitClass(node: TS.ClassLikeDeclaration): void {
    const site = sites++;
    const inferredName = inferName(ts, node, ancestors);
    const name = node.name ? ts.idText(node.name) : inferredName.name;
    const described = describeClass(parsed, node, typeof name === 'string' ? name : '');
    const outer = names;
    const inner = new PrivateNames(described, outer);
    edits.push({ kind: 'register-class', node, described, site, inferredName, dispatched: inner.dispatched });
    edits.push(...guardMembers(parsed, node, described, site));
    ancestors.push(node);
    // Decorators of the class and its `extends` clause stand outside the scope of its #names.
    node.modifiers?.forEach(visit);
    node.heritageClauses?.forEach(visit);
    names = inner;
    node.members.forEach(visit);
    names = outer;
    ancestors.pop();
  }

  visit(file);
  return edits;
}

function guardMembers(
  parsed: ParsedFile,
  node: TS.ClassLikeDeclaration,
  described: DescribedClass,
  site: number,
): Edit[] {
  const { ts } = parsed;
  return node.members.flatMap((element, position): Edit[] => {
    if (ts.isConstructorDeclaration(element)) return guardConstructor(parsed, element, described.data.derived === 1);
    const member = described.elements[position];
    if (!member) return [];
    if (ts.isAccessor(element) && member.data.hashPrivate && element.body) {
      const name = element.parameters.at(-1)?.name;
      const value = name && (ts.isIdentifier(name) ? ts.idText(name) : 'arguments[0]');
      const index = countDirectives(ts, element.body);
      return [
        {
          kind: 'dispatch-accessor',
          node: element.body,
          index,
          member,
          value: ts.isSetAccessor(element) ? value : undefined,
        },
      ];
    }
    if (!ts.isPropertyDeclaration(element) || member.data.static || !element.initializer) return [];
    if (member.data.callable)
      return [{ kind: 'dispatch-field', node: element.initializer, site, member, declaration: element }];
    const initializer = findInitializerToGuard(parsed, element.initializer);
    return initializer ? [{ kind: 'guard-initializer', node: initializer, site, member }] : [];
  });
}

/**
 * A native `#method` cannot be replaced, so its uses ask for a stub. The method itself stays as written: its name,
 * length, stack frame and parameter defaults are production's, and a stub runs none of it.
 */
function dispatchUse(
  ts: typeof TS,
  node: TS.PropertyAccessExpression,
  ancestors: TS.Node[],
  names: PrivateNames,
): Edit[] {
  const found = ts.isPrivateIdentifier(node.name) && names.resolve(ts.idText(node.name));
  if (!found || !isDispatchedAtUse(found.member)) return [];
  const { member, owner } = found;
  const parent = ancestors.at(-1)!;
  if (member.data.kind === 'method') {
    // An assignment throws, and the engine's message should name the method.
    if (findWriteTarget(ts, parent) === node) return [];
    const isCalled = ts.isCallExpression(parent) && parent.expression === node && !ts.isOptionalChain(parent);
    const canRepeat = node.expression.kind === ts.SyntaxKind.ThisKeyword || ts.isIdentifier(node.expression);
    // The grammar of decorators allows one call only.
    if (isCalled && canRepeat && !ts.isDecorator(ancestors.at(-2)!)) return [{ kind: 'dispatch-call', node: parent }];
  }
  owner.dispatched.add(member);
  return [{ kind: 'dispatch-use', node, member }];
}
