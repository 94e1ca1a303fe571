/** Reads the imports and exports of a module. */
import type * as TS from 'typescript';
import type { ImportData } from '../../../class-description.js';
import { hasModifier, type ParsedFile } from '../syntax.js';
import { listBoundNames } from './bindings.js';

export interface ModuleLinks {
  readonly imports: ImportData[];
  readonly stars: string[];
  /** All exports but `export default <expression>` and those with a `from`. */
  readonly exports: (readonly [exported: string, local: string])[];
}

export function readModuleLinks({ ts, file }: ParsedFile): ModuleLinks {
  const links: ModuleLinks = { imports: [], stars: [], exports: [] };
  const read = (name: TS.Node): string => (ts.isIdentifier(name) ? ts.idText(name) : (name as TS.StringLiteral).text);
  const addImport = (name: TS.Node, from: TS.Node, original?: TS.Node | 'default', exported?: 1): unknown =>
    links.imports.push({
      name: read(name),
      from: read(from),
      original: typeof original === 'object' ? read(original) : original,
      exported,
    });

  for (const node of file.statements) {
    if (ts.isImportDeclaration(node)) {
      const { name, namedBindings } = node.importClause ?? {};
      if (name) addImport(name, node.moduleSpecifier, 'default');
      if (namedBindings && ts.isNamespaceImport(namedBindings)) addImport(namedBindings.name, node.moduleSpecifier);
      else
        for (const item of namedBindings?.elements ?? []) addImport(item.name, node.moduleSpecifier, item.propertyName);
    } else if (ts.isExportDeclaration(node)) {
      const { exportClause: clause, moduleSpecifier: from } = node;
      if (!clause) links.stars.push(read(from!));
      else if (ts.isNamespaceExport(clause)) addImport(clause.name, from!, undefined, 1);
      else if (from) for (const item of clause.elements) addImport(item.name, from, item.propertyName, 1);
      else if (!node.isTypeOnly) {
        for (const item of clause.elements)
          if (!item.isTypeOnly) links.exports.push([read(item.name), read(item.propertyName ?? item.name)]);
      }
    } else {
      if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
        addImport(node.name, node.moduleReference.expression);
      }
      if (!ts.canHaveModifiers(node) || !hasModifier(node, ts.SyntaxKind.ExportKeyword)) continue;
      const names = ts.isVariableStatement(node)
        ? node.declarationList.declarations.flatMap(({ name }) => listBoundNames(ts, name))
        : [(node as TS.DeclarationStatement).name];
      const isDefault = hasModifier(node, ts.SyntaxKind.DefaultKeyword);
      for (const local of names.map((name) => (name ? read(name) : 'default')))
        links.exports.push([isDefault ? 'default' : local, local]);
    }
  }
  return links;
}
