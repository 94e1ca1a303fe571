import type * as TS from 'typescript';
import { CannotEdit, type ConfigFile } from './config-file.js';
import { findAll, findExport } from './find-config.js';
import { printValue } from './print-value.js';
import { splice } from './text-file.js';

/** Whether a JavaScript configuration imports or requires a module. */
export function importsModule({ ts, text }: ConfigFile, specifier: string): boolean {
  return ts.preProcessFile(text, true, true).importedFiles.some(({ fileName }) => fileName === specifier);
}

/** Passes what a module exports as its default through a function, which is imported from `from`. */
export function wrapExport(config: ConfigFile, name: string, from: string): void {
  const { ts } = config;
  const declared = config.source.statements.find(
    (statement) =>
      ts.isFunctionDeclaration(statement) && ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default,
  );
  if (declared) {
    // In brackets, `export default function` becomes an expression.
    const start = ts.getModifiers(declared as TS.FunctionDeclaration)![1]!.end + 1;
    config.text = splice(config.text, start, declared.end, `(${config.text.slice(start, declared.end)});`);
  }
  const { source } = config;
  const exported = findExport(ts, source, false);
  if (!exported) throw new CannotEdit('it has no "export default" or "module.exports =" of an expression');
  const isChangedLater = findAll(ts, source, ts.isPropertyAccessExpression).some(
    (node) => node.expression.getText() === 'module.exports',
  );
  if (isChangedLater) throw new CannotEdit('it changes module.exports after it sets it');
  const value = declared ? (exported as TS.ParenthesizedExpression).expression : exported;
  const call = `${name}(${value.getText()})`;
  config.text = splice(config.text, exported.getStart(), exported.end, call);
  addImport(config, `{ ${name} }`, from);
}

/** Adds an `import`, or in CommonJS a `require`, among those of other packages and in alphabetical order. */
export function addImport(config: ConfigFile, binding: string, from: string): void {
  const { ts, source, text, style } = config;
  const name = binding.replace(/\W/g, '');
  if (findAll(ts, source, ts.isIdentifier).filter((node) => node.text === name).length > 1) {
    throw new CannotEdit(`it uses the name "${name}" already`);
  }
  const specifier = printValue(from, style);
  const isModule = ts.isExternalModule(source);
  const semicolon = source.statements.some((statement) => statement.getText().endsWith(';')) ? ';' : '';
  const line =
    (isModule ? `import ${binding} from ${specifier}` : `const ${binding} = require(${specifier})`) + semicolon;

  const imports = source.statements.flatMap((statement) => {
    const imported = readSpecifier(ts, statement);
    return imported === undefined ? [] : { statement, imported };
  });
  const previous = imports.findLast(({ imported }) => !imported.startsWith('.') && imported < from)?.statement;
  if (previous) {
    const rest = /^[ \t]*(\/\/.*)?(?=\r?$)/m.exec(text.slice(previous.end));
    const at = previous.end + (rest?.index === 0 ? rest[0].length : 0);
    config.text = splice(text, at, at, `\n${line}${rest?.index === 0 ? '' : '\n'}`);
    return;
  }
  const isDirective = (statement: TS.Statement): boolean =>
    ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
  const first = imports[0]?.statement ?? source.statements.find((statement) => !isDirective(statement))!;
  // A type annotation in a comment belongs to the statement below it. Other comments at the top belong to the file.
  const annotation = ts.getJSDocTags(first).find(({ tagName }) => /^(type|satisfies)$/.test(tagName.text));
  const at = annotation?.parent.getStart() ?? first.getStart();
  config.text = splice(text, at, at, `${line}\n${imports.length > 0 ? '' : '\n'}`);
}

function readSpecifier(ts: typeof TS, statement: TS.Statement): string | undefined {
  if (ts.isImportDeclaration(statement)) return (statement.moduleSpecifier as TS.StringLiteral).text;
  const value = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0]?.initializer : undefined;
  const isRequire = value && ts.isCallExpression(value) && value.expression.getText() === 'require';
  return isRequire ? (value.arguments[0] as TS.StringLiteral | undefined)?.text : undefined;
}
