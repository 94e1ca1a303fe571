import type { ModulePlan } from '../analysis/analyse-module.js';
import type { AnonymousDefault } from '../analysis/module-declarations.js';
import { quote } from '../helpers.js';
import { countDirectives, startOf } from '../syntax.js';
import { insertStatement } from './apply-edit.js';
import type { TextContext } from './context.js';
import type { Piece } from './text-editor.js';

/** Makes the top-level names assignable, and returns the statements that register them at the end of the file. */
export function registerModule(cx: TextContext, plan: ModulePlan, isMeasuredAsCommonJs = false): string {
  const { editor, use } = cx;
  for (const list of plan.constants) {
    const start = startOf(cx, list);
    editor.replace(start, start + 'const'.length, [['let  ', start]]);
  }
  const variable = plan.anonymousDefault && `${use('register')}_default`;
  // A compiler that keeps names would give the function that of our variable, so it is named at the end too.
  const naming = plan.hoistsDefault ? `${use('nameDefault')}(${variable});` : '';
  if (plan.hoistsDefault) nameDefaultFunction(cx, plan.anonymousDefault!, variable!, naming);
  else if (variable) assignDefault(cx, plan.anonymousDefault!, variable, isMeasuredAsCommonJs);

  const closures = plan.bindings.map(({ data, node }) => {
    const name = node === plan.anonymousDefault ? variable : data.name;
    const value = name === 'v' ? 'w' : 'v';
    return data.fixed ? `[() => ${name}]` : `[() => ${name}, ${value} => { ${name} = ${value}; }]`;
  });
  for (const node of plan.imports) closures.push(`[() => ${cx.ts.idText(node)}]`);
  const args = [quote(JSON.stringify(plan.data)), `() => [${closures.join(', ')}]`, plan.commonJs ?? []].flat();
  const registration = `${use('module')}(${args.join(', ')});`;
  if (!plan.returnsEarly) return `${naming}${registration}\n`;
  insertFirst(cx, registration);
  return '';
}

/** Adds a statement that runs before those of the file. */
function insertFirst(cx: TextContext, statement: string): void {
  const first = cx.file.statements[countDirectives(cx.ts, cx.file)]!;
  if (cx.ts.isImportDeclaration(first)) insertStatement(cx, first.end, statement);
  else cx.editor.insert(startOf(cx, first), [`;${statement} `]);
}

/**
 * `export default x` becomes `let v = { default: x }.default; export { v as default }`, which names `x` the same.
 * @param isCounted - Whether coverage is to see a statement there.
 */
function assignDefault(cx: TextContext, node: AnonymousDefault, variable: string, isCounted: boolean): void {
  const { ts, editor } = cx;
  const exportStart = startOf(cx, node);
  const defaultStart = startOf(cx, { pos: exportStart + 'export'.length, end: node.end });
  const defaultEnd = defaultStart + 'default'.length;
  const start = startOf(cx, { pos: defaultEnd, end: node.end });
  const end = ts.isExportAssignment(node) ? node.expression.end : node.end;
  const [open, close]: [Piece, Piece] =
    isCounted && ts.isExportAssignment(node)
      ? [
          ['{ ', start],
          [' }.default', end - 1],
        ]
      : ['{ ', ' }.default'];
  editor.replace(exportStart, exportStart + 'export'.length, ['let']);
  // Istanbul keeps a function only if the key that names it is mapped.
  editor.replace(defaultStart, defaultEnd, [`${variable} = `, open, ['default:', start]]);
  editor.wrap(defaultEnd, end, [], [close, '; export { ', [`${variable} as default`, defaultStart], ' };']);
  if (node.end > end) editor.replace(node.end - 1, node.end, []);
}

/** Only a function declaration is hoisted, and only one with a name can be assigned to. */
function nameDefaultFunction(cx: TextContext, node: AnonymousDefault, variable: string, naming: string): void {
  const { ts, editor } = cx;
  if (!ts.isFunctionDeclaration(node)) return;
  const keyword = startOf(cx, { pos: node.modifiers![1]!.end, end: node.end });
  editor.insert((node.typeParameters ?? node.parameters).pos - 1, [' ', [variable, keyword]]);
  insertFirst(cx, naming);
}
