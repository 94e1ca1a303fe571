/** Parses the text that the engine keeps of a class or a function. */
import type { AnyNode, Expression, Options } from 'acorn';
import { loadLate } from '../../load-late.js';

/** The text stands alone here, so it may use what only the code around it allows. */
const OPTIONS: Options = {
  ecmaVersion: 'latest',
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

const trees = new WeakMap<Function, Expression | undefined>();

export function sourceOf(code: Function): string {
  return Function.prototype.toString.call(code);
}

/** Whether the engine has no text for it, as for a built-in, a bound function or a proxy. */
export function isNative(value: unknown): boolean {
  return typeof value === 'function' && /\{\s*\[native code\]\s*\}\s*$/.test(sourceOf(value));
}

/** Undefined if the text is not standard JavaScript. A method comes inside an object literal. */
export function parseCode(code: Function): Expression | undefined {
  if (!trees.has(code)) {
    const source = isNative(code) ? '() => {}' : sourceOf(code);
    trees.set(code, parseExpression(source) ?? parseExpression(`{ ${source}\n}`));
  }
  return trees.get(code);
}

function parseExpression(text: string): Expression | undefined {
  const { parseExpressionAt } = loadLate(() => require('acorn')) as typeof import('acorn');
  try {
    return parseExpressionAt(`(${text}\n)`, 0, OPTIONS);
  } catch {
    return undefined;
  }
}

/** The `#fields` that a class declares for its instances. Undefined if its text cannot be parsed. */
export function listHashPrivateNames(type: Function): string[] | undefined {
  // Spares loading the parser.
  if (!sourceOf(type).includes('#')) return [];
  const tree = parseCode(type);
  if (tree?.type !== 'ClassExpression') return tree && [];
  return tree.body.body.flatMap((member) => {
    const isField = member.type === 'PropertyDefinition' && !member.static;
    return isField && member.key.type === 'PrivateIdentifier' ? `#${member.key.name}` : [];
  });
}

/** Every node of a tree with its parent, outermost first. */
export function listNodes(root: AnyNode): Map<AnyNode, AnyNode | undefined> {
  const parents = new Map<AnyNode, AnyNode | undefined>([[root, undefined]]);
  // The loop also visits the nodes that it adds.
  for (const node of parents.keys()) {
    for (const child of Object.values(node).flat() as unknown[]) {
      if (typeof (child as AnyNode | null)?.type === 'string') parents.set(child as AnyNode, node);
    }
  }
  return parents;
}

/** The names in `a.b['c']`, also as `(0, a.b.c)` or `a?.b.c`. A part that is no name is `?`. */
export function readPath(node: AnyNode): string[] {
  switch (node.type) {
    case 'Identifier':
      return [node.name];
    case 'ThisExpression':
      return ['this'];
    case 'ChainExpression':
      return readPath(node.expression);
    case 'SequenceExpression':
      return readPath(node.expressions.at(-1)!);
    case 'MemberExpression':
      return [...readPath(node.object), readKey(node.property, node.computed)];
    default:
      return ['?'];
  }
}

export function readKey(key: AnyNode, isComputed: boolean): string {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !isComputed ? key.name : '?';
}
