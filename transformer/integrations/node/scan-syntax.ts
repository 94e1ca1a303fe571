/** Finds the syntax that decides how a file can run. A parser does it, so comments and strings do not count. */
import type * as TS from 'typescript';
import { describeSettings, withCache } from '../shared/cached-output.js';
import type { Project } from '../shared/project/project.js';

export type Feature =
  /** `import` or `export` statements. */
  | 'moduleStatements'
  /** `import.meta`, or `await` at the top level. */
  | 'moduleOnly'
  /** `require`, `module.exports`, `export =`, `__dirname` or `__filename`. */
  | 'commonJsOnly'
  /** Decorators, `accessor` or `using`, which stripping the types leaves in. */
  | 'needsLowering';

/** A file with none of these words lacks the feature, which spares most files the parser. */
const HINTS: Record<Feature, RegExp> = {
  moduleStatements: /\b(?:import|export)\b/,
  moduleOnly: /\b(?:meta|await)\b/,
  commonJsOnly: /\b(?:__dirname|__filename|require|exports|export\s*=)/,
  needsLowering: /(?<!['"])@|\b(?:accessor|using)\b/,
};

export function scanSyntax(project: Project, file: string, source: string): { has(feature: Feature): boolean } {
  let found: string[] | undefined;
  const scan = (): string[] =>
    withCache(project, { kind: 'syntax', file, source, key: describeSettings(project, file) }, () => {
      const { useCompiler } =
        require('../shared/fallback-compiler/bytecode.js') as typeof import('../shared/fallback-compiler/bytecode.js');
      return { code: useCompiler(project, (ts) => findFeatures(ts, file, source)).join(), map: '' };
    }).code.split(',');
  return { has: (feature) => HINTS[feature].test(source) && (found ??= scan()).includes(feature) };
}

function findFeatures(ts: typeof TS, file: string, source: string): Feature[] {
  const { SyntaxKind } = ts;
  const root = ts.createSourceFile(file, source, ts.ScriptTarget.Latest);
  const found = new Set<Feature>(ts.isExternalModule(root) ? ['moduleStatements'] : []);
  const used = new Set<string>();
  const declared = new Set<string>();

  function visit(node: TS.Node, parent: TS.Node, isTopLevel: boolean): void {
    const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
    if (modifiers?.some(({ kind }) => kind === SyntaxKind.DeclareKeyword)) return;
    const usingFlags = ts.isVariableDeclarationList(node) && node.flags & (ts.NodeFlags.Using ?? 0) ? node.flags : 0;
    const awaits =
      ts.isAwaitExpression(node) ||
      (ts.isForOfStatement(node) && node.awaitModifier) ||
      usingFlags & ts.NodeFlags.Const ||
      // In a file with no import or export, `await (x)` parses as a call.
      (ts.isIdentifier(node) && node.text === 'await' && ts.isCallExpression(parent));
    const isImportMeta = ts.isMetaProperty(node) && node.keywordToken === SyntaxKind.ImportKeyword;
    if (isImportMeta || (isTopLevel && awaits)) found.add('moduleOnly');
    if (usingFlags || ts.isDecorator(node) || node.kind === SyntaxKind.AccessorKeyword) found.add('needsLowering');
    if (ts.isExportAssignment(node) && node.isExportEquals) found.add('commonJsOnly');
    if (ts.isExternalModuleReference(node)) found.add('commonJsOnly');
    if (ts.isIdentifier(node)) noteName(node, parent);
    ts.forEachChild(node, (child) => visit(child, node, isTopLevel && !ts.isFunctionLike(node)));
  }

  function noteName(node: TS.Identifier, parent: TS.Node): void {
    const { name, propertyName } = parent as TS.BindingElement;
    const declares = [ts.isVariableDeclaration, ts.isBindingElement, ts.isImportSpecifier, ts.isFunctionDeclaration];
    if (name === node && declares.some((is) => is(parent))) declared.add(node.text);
    if ((name === node && !ts.isShorthandPropertyAssignment(parent)) || propertyName === node) return;
    const isProperty = ts.isPropertyAccessExpression(parent) && node.text === 'module';
    used.add(isProperty ? `module.${parent.name.text}` : node.text);
  }

  visit(root, root, true);
  const globals = ['require', 'module.exports', '__dirname', '__filename'];
  if (globals.some((name) => used.has(name) && !declared.has(name))) found.add('commonJsOnly');
  return [...found];
}
