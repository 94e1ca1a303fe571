/**
 * Transformers that run after ours, such as typia's and Nest's, ask a node for its parent, its text and its JSDoc.
 * TypeScript's factory gives a node none of these, so this last step gives them to every node that we made.
 *
 * Code that builds nodes has one duty: rebuild a node of the user's with `factory.update…`, or give the new node the
 * old one's range and original, as `rebuilt` in emit.ts does.
 */
import type * as TS from 'typescript';
import type { ParsedFile } from '../syntax.js';

/** What the parser and the binder note on a node. Only `parent` is in TypeScript's declarations. */
const LINKS = ['parent', 'jsDoc', 'symbol', 'localSymbol', 'locals'] as const;

type LinkedNode = TS.Node & { [Link in (typeof LINKS)[number] | 'original']?: unknown };

/** TypeScript's own methods throw on a node that has no place in the source. */
const METHODS_OF_ADDED_NODE: Partial<TS.Node> & ThisType<TS.Node> = {
  getText: () => '',
  getFullText: () => '',
  getStart(file) {
    return this.parent.getStart(file);
  },
  getChildren() {
    const children: TS.Node[] = [];
    this.forEachChild((child) => void children.push(child));
    return children;
  },
};

/** @param rewritten - What we made of `file`. */
export function linkNodes({ ts, file }: ParsedFile, rewritten: TS.SourceFile): void {
  const foreign = listSynthesizedNodes(ts, file);
  const isOurs = (node: TS.Node): boolean => !ts.isParseTreeNode(node) && !foreign.has(node);
  /** The node of `file` whose place this one takes. */
  const findRebuiltNode = (node: LinkedNode): TS.Node | undefined => {
    const original = node.original as TS.Node | undefined;
    if (!original || original.pos !== node.pos || original.end !== node.end) return undefined;
    return isOurs(original) ? findRebuiltNode(original) : original;
  };

  standIn(rewritten, file);
  // The loop also visits the nodes that it adds.
  const parents: TS.Node[] = [rewritten];
  for (const parent of parents) {
    ts.forEachChild(parent, (node) => {
      if (!isOurs(node)) return;
      // The factory adds parentheses by itself.
      if (ts.isParenthesizedExpression(node)) (node as LinkedNode).original ??= node.expression;
      const source = findRebuiltNode(node);
      if (source) standIn(node, source);
      else Object.assign(node, METHODS_OF_ADDED_NODE, { parent });
      // To read JSDoc, TypeScript looks for a node among its parent's children. Only the file must be the program's.
      const isParentRebuilt = source?.parent && parent !== rewritten && findRebuiltNode(parent) === source.parent;
      if (isParentRebuilt) Object.assign(node, { parent });
      parents.push(node);
    });
  }
}

function standIn(node: TS.Node, source: LinkedNode): void {
  for (const name of LINKS) {
    if (source[name] !== undefined) Object.assign(node, { [name]: source[name] });
  }
  // TypeScript finds the children by scanning the text between them, which fails at one that we added.
  node.getChildren = (file) => source.getChildren(file);
}

/** The nodes that earlier transformers made. They stay as they are: with a parent, some would be printed otherwise. */
function listSynthesizedNodes(ts: typeof TS, file: TS.SourceFile): Set<TS.Node> {
  const nodes = new Set<TS.Node>(ts.isParseTreeNode(file) ? [] : [file]);
  for (const parent of nodes) {
    ts.forEachChild(parent, (node) => void (ts.isParseTreeNode(node) || nodes.add(node)));
  }
  return nodes;
}
