/** Node asks a `resolve` hook the same question for `import.meta.resolve()` as for an import. Only the source tells which. */
import type * as TS from 'typescript';
import { describeSettings, withCache } from '../shared/cached-output.js';
import { isFile } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { readSource } from '../shared/read-source.js';

interface Specifiers {
  imported: string[];
  resolved: string[];
  hasComputedImport: boolean;
  hasComputedResolve: boolean;
}

const specifiersByFile = new Map<string, Specifiers | undefined>();

/** Whether a file passes the specifier to `import.meta.resolve()`, and does not import it. */
export function isOnlyResolved(project: Project, file: string, specifier: string): boolean {
  if (!specifiersByFile.has(file)) specifiersByFile.set(file, readSpecifiers(project, file));
  const found = specifiersByFile.get(file);
  if (!found || found.imported.includes(specifier)) return false;
  return found.resolved.includes(specifier) || (found.hasComputedResolve && !found.hasComputedImport);
}

function readSpecifiers(project: Project, file: string): Specifiers | undefined {
  const source = isFile(file) ? readSource(file) : '';
  // This spares nearly all files the parser.
  if (!/\bmeta\s*\??\.\s*resolve\b/.test(source)) return undefined;
  const { code } = withCache(
    project,
    { kind: 'specifiers', file, source, key: describeSettings(project, file) },
    () => {
      const { useCompiler } =
        require('../shared/fallback-compiler/bytecode.js') as typeof import('../shared/fallback-compiler/bytecode.js');
      return { code: JSON.stringify(useCompiler(project, (ts) => findSpecifiers(ts, file, source))), map: '' };
    },
  );
  return JSON.parse(code) as Specifiers;
}

function findSpecifiers(ts: typeof TS, file: string, source: string): Specifiers {
  const found: Specifiers = { imported: [], resolved: [], hasComputedImport: false, hasComputedResolve: false };
  const readLiteral = (node: TS.Node | undefined): string[] =>
    node && ts.isStringLiteralLike(node) ? [node.text] : [];

  function visit(node: TS.Node): void {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      found.imported.push(...readLiteral(node.moduleSpecifier));
    } else if (ts.isCallExpression(node)) {
      const callee = node.expression;
      const literal = readLiteral(node.arguments[0]);
      if (callee.kind === ts.SyntaxKind.ImportKeyword) {
        found.imported.push(...literal);
        found.hasComputedImport ||= literal.length === 0;
      } else if (isImportMetaResolve(callee)) {
        found.resolved.push(...literal);
        found.hasComputedResolve ||= literal.length === 0;
      }
    }
    ts.forEachChild(node, visit);
  }

  function isImportMetaResolve(node: TS.Expression): boolean {
    return ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression) && node.name.text === 'resolve';
  }

  visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest));
  return found;
}
