/** Finds where a module uses its top-level names, and what it does with each there. */
import type * as TS from 'typescript';
import { isWrapper, type ParsedFile } from '../syntax.js';
import { listAssignedNames } from './bindings.js';
import { findDeclaringNode, walkCode } from './scopes.js';

export interface Reference {
  readonly node: TS.Identifier;
  readonly name: string;
  readonly isWrite: boolean;
  /** Whether it runs after the module has loaded: in a function, or in the initializer of an instance field. */
  readonly isDeferred: boolean;
  /** The statement of the file that holds it. */
  readonly statement: TS.Node;
  /** `f` with the properties that are read from it, as in `f.bind`, and with the wrappers around that. */
  readonly path: TS.Node;
  /** The names of those properties. One in brackets has an empty name. */
  readonly properties: readonly string[];
  /** The node around `path`. */
  readonly parent: TS.Node;
  /** The two nodes around that, nearest first. */
  readonly above: readonly (TS.Node | undefined)[];
}

/** The uses of the given names that no inner declaration shadows. Types and the lists of `import` and `export` are none. */
export function listReferences(parsed: ParsedFile, names: ReadonlySet<string>): Reference[] {
  const { ts } = parsed;
  const references: Reference[] = [];
  const written = new Set<TS.Node>();
  walkCode(parsed, (node, ancestors, context) => {
    for (const target of listAssignedNames(ts, node)) written.add(target);
    if (!ts.isIdentifier(node)) return;
    const name = ts.idText(node);
    if (names.has(name) && isReference(ts, node, ancestors.at(-1)!) && !findDeclaringNode(ts, name, context)) {
      const { isDeferred } = context;
      references.push({ node, name, isWrite: written.has(node), isDeferred, ...readPlace(ts, node, ancestors) });
    }
  });
  return references;
}

function isReference(ts: typeof TS, node: TS.Identifier, parent: TS.Node): boolean {
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const { name, propertyName, label, namespace } = parent as Partial<
    Record<'name' | 'propertyName' | 'label' | 'namespace', TS.Node>
  >;
  const isHtmlTag = ts.isJsxOpeningLikeElement(parent) && /^[a-z]/.test(ts.idText(node));
  return !isHtmlTag && ![name, propertyName, label, namespace].includes(node);
}

function readPlace(
  ts: typeof TS,
  node: TS.Identifier,
  ancestors: readonly TS.Node[],
): Pick<Reference, 'statement' | 'path' | 'properties' | 'parent' | 'above'> {
  let [path, index]: [TS.Node, number] = [node, ancestors.length - 1];
  const properties: string[] = [];
  for (
    let outer = ancestors[index]!;
    (outer as { expression?: TS.Node }).expression === path;
    outer = ancestors[--index]!
  ) {
    if (ts.isPropertyAccessExpression(outer)) properties.push(ts.idText(outer.name));
    else if (ts.isElementAccessExpression(outer)) properties.push('');
    else if (!isWrapper(ts, outer)) break;
    path = outer;
  }
  const above = [ancestors[index - 1], ancestors[index - 2]];
  return { statement: ancestors[1]!, path, properties, parent: ancestors[index]!, above };
}

/** Whether the name, or its property, is called on the spot: with or without `new`, as a tag, or as a component. */
export function isCalled(ts: typeof TS, { path, parent }: Reference): boolean {
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression === path;
  return ts.isJsxOpeningLikeElement(parent) || (ts.isTaggedTemplateExpression(parent) && parent.tag === path);
}
