import type * as TS from 'typescript';
import { describeClass } from './describe-class.js';
import { divertUse } from './divert-uses.js';
import type { FileContext } from './file-context.js';
import { HiddenScope } from './hidden-scope.js';
import { inferName, type InferredName } from './infer-name.js';
import { createPrelude } from './prelude.js';
import { registerClass } from './register-class.js';
import { rewriteMembers } from './rewrite-members.js';
import { hasModifier } from './syntax.js';
import { updateClass } from './update-class.js';

/** Rewrites every class of a file. A file without one is returned as it is. */
export function rewriteFile(ts: typeof TS, context: TS.TransformationContext, file: TS.SourceFile): TS.SourceFile {
  if (!file.text.includes('class')) return file;
  const prelude = createPrelude(ts, file);
  const cx: FileContext = {
    ts,
    context,
    file,
    factory: context.factory,
    options: context.getCompilerOptions(),
    use: prelude.use,
  };
  const mayHoldClass = createTextSearch(file, /\bclass\b/g);
  const mayHoldUse = createTextSearch(file, /#/g);
  const ancestors: TS.Node[] = [];
  let scope: HiddenScope | undefined;
  let sites = 0;

  function visit(node: TS.Node): TS.VisitResult<TS.Node> {
    if (!mayHoldClass(node) && !(scope?.divertible && mayHoldUse(node))) return node;
    if (ts.canHaveModifiers(node) && hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return node;
    const inferredName = ts.isClassLike(node) && inferName(cx, node, ancestors);
    ancestors.push(node);
    const result = inferredName
      ? visitClass(node, inferredName)
      : ((scope && divertUse(cx, node, scope, visit)) ?? ts.visitEachChild(node, visit, context));
    ancestors.pop();
    return result;
  }

  function visitClass(node: TS.ClassLikeDeclaration, inferredName: InferredName): TS.VisitResult<TS.Node> {
    const site = sites++;
    const { written } = inferredName;
    const described = describeClass(cx, node, node.name?.text ?? (typeof written === 'string' ? written : ''));
    // Decorators of the class and its `extends` clause stand outside the scope of its #names.
    const modifiers = ts.visitNodes(node.modifiers, visit, ts.isModifierLike);
    const heritageClauses = ts.visitNodes(node.heritageClauses, visit, ts.isHeritageClause);
    const outer = scope;
    const inner = (scope = new HiddenScope(described, outer));
    const visited = node.members.map((member) => visit(member) as TS.ClassElement);
    scope = outer;
    const members = rewriteMembers(cx, visited, described, inner, site);
    return registerClass(
      cx,
      updateClass(cx, node, { members, modifiers, heritageClauses }),
      described,
      site,
      inferredName,
    );
  }

  const rewritten = ts.visitEachChild(file, visit, context);
  const helper = prelude.toHelper();
  return helper ? ts.addEmitHelper(rewritten, helper) : file;
}

/** Tells whether the text of a node holds a match, so that most of a file need not be visited. */
function createTextSearch(file: TS.SourceFile, pattern: RegExp): (node: TS.Node) => boolean {
  const offsets = Array.from(file.text.matchAll(pattern), (match) => match.index);
  return ({ pos, end }) => {
    if (pos < 0) return true;
    let [low, high] = [0, offsets.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (offsets[middle]! < pos) low = middle + 1;
      else high = middle;
    }
    return (offsets[low] ?? end) < end;
  };
}
