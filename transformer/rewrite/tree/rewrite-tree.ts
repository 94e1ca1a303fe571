import type * as TS from 'typescript';
import { analyseClasses } from '../analysis/analyse-classes.js';
import { analyseModule } from '../analysis/analyse-module.js';
import type { Edit } from '../analysis/edits.js';
import { createHelpers, mayNeedRewrite } from '../helpers.js';
import { createOffsetSearch } from '../syntax.js';
import { applyEdit } from './apply-edit.js';
import type { TreeContext } from './context.js';
import { verbatim } from './emit.js';
import { registerModule } from './register-module.js';

/** The syntax-tree back end. A file with nothing to add is returned as it is. */
export function rewriteTree(
  ts: typeof TS,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  modules: boolean,
): TS.SourceFile {
  if (!mayNeedRewrite(file.text, { modules })) return file;
  const helpers = createHelpers({ ts, file }, '__unprivate');
  const cx: TreeContext = {
    ts,
    context,
    file,
    factory: context.factory,
    options: context.getCompilerOptions(),
    use: (name, suffix = '') => verbatim(ts, helpers.use(name) + suffix),
  };
  const edits = analyseClasses(cx);
  const plan = modules ? analyseModule(cx) : undefined;
  if (edits.length === 0 && !plan) return file;

  const apply = createVisitor(cx, edits);
  const statements = plan ? registerModule(cx, plan, apply) : file.statements.flatMap(apply);
  const list = ts.setTextRange(cx.factory.createNodeArray(statements), file.statements);
  // A scoped helper is printed as it is, whatever `importHelpers` and `noEmitHelpers` say.
  const helper = { name: 'unprivate', scoped: true, text: helpers.print() };
  return ts.addEmitHelper(cx.factory.updateSourceFile(file, list), helper);
}

/** Applies the edits in a statement, from the inside out. */
function createVisitor(cx: TreeContext, edits: readonly Edit[]): (statement: TS.Statement) => TS.Statement[] {
  const byNode = new Map<TS.Node, Edit[]>();
  for (const edit of edits) byNode.set(edit.node, [edit, ...(byNode.get(edit.node) ?? [])]);
  const offsets = edits.map(({ node }) => node.pos).sort((a, b) => a - b);
  // A node that an earlier transformer made has no position to search for.
  const mayHoldEdit = offsets[0]! < 0 ? () => true : createOffsetSearch(offsets);
  const visit = (node: TS.Node): TS.Node | TS.Node[] => {
    if (!mayHoldEdit(node)) return node;
    let result: TS.Node | TS.Node[] = cx.ts.visitEachChild(node, visit, cx.context);
    for (const edit of byNode.get(node) ?? []) result = applyEdit(cx, edit, result as TS.Node);
    return result;
  };
  return (statement) => [visit(statement)].flat() as TS.Statement[];
}
