import path from 'node:path';
import type * as TS from 'typescript';
import type { FilePlan } from '../../file-plan.js';
import { analyseClasses } from '../analysis/analyse-classes.js';
import { analyseModule, type ModulePlan } from '../analysis/analyse-module.js';
import type { Edit, ModuleEdit } from '../analysis/edits.js';
import { createHelpers, mayNeedRewrite, quote } from '../helpers.js';
import { createOffsetSearch, type ParsedFile } from '../syntax.js';
import { applyEdit } from './apply-edit.js';
import { checkEntry, replaceUse } from './apply-module-edit.js';
import type { TreeContext } from './context.js';
import { verbatim } from './emit.js';
import { linkNodes } from './link-nodes.js';
import { registerModule } from './register-module.js';

const HELPER_NAME = 'unprivate';

/** Whether `rewriteTree` would change a file. */
export function needsRewrite(parsed: ParsedFile, plan: FilePlan): boolean {
  return analyse(parsed, plan) !== undefined;
}

function analyse(
  parsed: ParsedFile,
  { module }: FilePlan,
  movesBodies = false,
): { edits: Edit[]; plan?: ModulePlan } | undefined {
  const modules = module !== undefined;
  if (!mayNeedRewrite(parsed.file.text, { modules })) return undefined;
  const edits = analyseClasses(parsed);
  const plan = module && analyseModule(parsed, { ...module, movesBodies });
  return edits.length > 0 || plan ? { edits, plan } : undefined;
}

/**
 * The syntax-tree back end. A file with nothing to add is returned as it is.
 * @param stamp - A `BuildStamp` as JSON, for the file to register.
 */
export function rewriteTree(
  ts: typeof TS,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  filePlan: FilePlan,
  stamp?: string,
): TS.SourceFile {
  const options = context.getCompilerOptions();
  const movesBodies = (options.target ?? ts.ScriptTarget.ES2015) < ts.ScriptTarget.ES2018;
  const analysis = hasOurHelpers(ts, file) ? undefined : analyse({ ts, file }, filePlan, movesBodies);
  if (!analysis) return file;
  const { edits, plan } = analysis;
  const helpers = createHelpers({ ts, file }, '__unprivate');
  const cx: TreeContext = {
    ts,
    context,
    file,
    factory: context.factory,
    options,
    use: (name, suffix = '') => verbatim(ts, helpers.use(name) + suffix),
  };
  const apply = createVisitor(cx, [...edits, ...(plan?.entryChecks ?? []), ...(plan?.replacedUses ?? [])]);
  const statements = plan ? registerModule(cx, plan, apply) : file.statements.flatMap(apply);
  const list = ts.setTextRange(cx.factory.createNodeArray(statements), file.statements);
  const rewritten = cx.factory.updateSourceFile(file, list);
  linkNodes(cx, rewritten);
  const stampCall = stamp ? printStamp(helpers.use('registry'), file, stamp) : '';
  // A scoped helper is printed as it is, whatever `importHelpers` and `noEmitHelpers` say.
  return ts.addEmitHelper(rewritten, { name: HELPER_NAME, scoped: true, text: helpers.print() + stampCall });
}

function printStamp(readRegistry: string, file: TS.SourceFile, stamp: string): string {
  const stamps = `${readRegistry}().stamps`;
  return `\n(${stamps} || (${stamps} = {}))[${quote(path.resolve(file.fileName))}] = ${stamp};`;
}

/** Whether another route has led to us in this compilation: a patched compiler and a runner may each add us. */
function hasOurHelpers(ts: typeof TS, file: TS.SourceFile): boolean {
  return ts.getEmitHelpers(file)?.some(({ name }) => name === HELPER_NAME) ?? false;
}

/** Applies the edits in a statement, from the inside out. */
function createVisitor(
  cx: TreeContext,
  edits: readonly (Edit | ModuleEdit)[],
): (statement: TS.Statement) => TS.Statement[] {
  const byNode = new Map<TS.Node, (Edit | ModuleEdit)[]>();
  for (const edit of edits) {
    const others = byNode.get(edit.node) ?? [];
    // An earlier transformer may have put one node in two places, as Nest's Swagger plugin does with an initializer.
    if (!others.some(({ kind }) => kind === edit.kind)) byNode.set(edit.node, [edit, ...others]);
  }
  const offsets = edits.map(({ node }) => node.pos).sort((a, b) => a - b);
  // A node that an earlier transformer made has no position to search for.
  const mayHoldEdit = offsets[0]! < 0 ? () => true : createOffsetSearch(offsets);
  const applyEdits = (node: TS.Node, visited: TS.Node): TS.Node | TS.Node[] => {
    let result: TS.Node | TS.Node[] = visited;
    for (const edit of byNode.get(node) ?? []) {
      if (edit.kind === 'check-entry') result = checkEntry(cx, edit, result as typeof edit.node);
      else if (edit.kind === 'replace-use') result = replaceUse(cx, edit, result as typeof edit.node);
      else result = applyEdit(cx, edit, result as TS.Node);
    }
    return result;
  };
  const visit = (node: TS.Node): TS.Node | TS.Node[] => {
    if (!mayHoldEdit(node)) return node;
    if (cx.ts.isBinaryExpression(node)) return visitOperands(node);
    return applyEdits(node, cx.ts.visitEachChild(node, visit, cx.context));
  };
  /** `a + b + c + …` nests to the left, deeper than the call stack may go. */
  const visitOperands = (outermost: TS.BinaryExpression): TS.Node => {
    const chain = [outermost];
    for (const { left } of chain) if (cx.ts.isBinaryExpression(left)) chain.push(left);
    let result = visit(chain.at(-1)!.left) as TS.Expression;
    for (const node of chain.reverse()) {
      const right = visit(node.right) as TS.Expression;
      const visited = cx.factory.updateBinaryExpression(node, result, node.operatorToken, right);
      result = applyEdits(node, visited) as TS.Expression;
    }
    return result;
  };
  return (statement) => [visit(statement)].flat() as TS.Statement[];
}
