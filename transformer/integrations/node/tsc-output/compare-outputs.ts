import type * as TS from 'typescript';

/** Quoted module specifiers that a later step of the build has changed, as tsc-alias does. */
export type Specifiers = Map<string, string>;

/**
 * Whether two JavaScript texts are the same code, apart from comments, layout and module specifiers. Returns undefined
 * if they are not. TypeScript 7 lays code out a little differently from the compiler that we use in its place.
 */
export function compareOutputs(ts: typeof TS, ours: string, built: string): Specifiers | undefined {
  const specifiers: Specifiers = new Map();
  const [left, right] = [ours, built].map((text) =>
    ts.createSourceFile('output.js', text, ts.ScriptTarget.Latest, true),
  ) as [TS.SourceFile, TS.SourceFile];

  function listChildren(node: TS.Node): TS.Node[] {
    return node.getChildren().filter((child) => !ts.isJSDoc(child));
  }

  function isSpecifier({ parent }: TS.Node): boolean {
    if (ts.isCallExpression(parent)) return ['require', 'import'].includes(parent.expression.getText());
    return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent);
  }

  function isSame(a: TS.Node, b: TS.Node): boolean {
    const [childrenA, childrenB] = [listChildren(a), listChildren(b)];
    if (a.kind !== b.kind || childrenA.length !== childrenB.length) return false;
    if (childrenA.length > 0) return childrenA.every((child, index) => isSame(child, childrenB[index]!));
    if (a.getText() === b.getText()) return true;
    if (!ts.isStringLiteral(a)) return false;
    if (a.text === (b as TS.StringLiteral).text) return true;
    // An alias that became a path, or a path that got its extension. Any other change may be a stale import.
    const [before, after] = [a.text, (b as TS.StringLiteral).text];
    const isResolved = after.startsWith('.') && (!before.startsWith('.') || after.startsWith(before));
    if (isSpecifier(a) && isResolved) specifiers.set(a.getText(), b.getText());
    return isSpecifier(a) && isResolved;
  }

  return isSame(left, right) ? specifiers : undefined;
}
