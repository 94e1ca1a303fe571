import type * as TS from 'typescript';
import type { BindingData, Flag } from '../../../class-description.js';
import { hasModifier, readPath, unwrap, type ParsedFile } from '../syntax.js';
import { listBoundNames, listHoistedVariables } from './bindings.js';
import { returnsPromise } from './describe-class.js';

/** A default export that has no name of its own. */
export type AnonymousDefault = TS.ExportAssignment | TS.FunctionDeclaration | TS.ClassDeclaration;

/** A top-level function, class or variable. */
export interface Binding {
  readonly data: BindingData;
  /** The name where it is declared, or the statement of an anonymous default export. */
  readonly node: TS.Identifier | AnonymousDefault;
  /** For a variable, the `const`, `let` or `var` that declares it. */
  readonly list?: TS.VariableDeclarationList;
  readonly initializer?: TS.Expression;
  /** The pattern that takes it out of the initializer. */
  readonly pattern?: TS.BindingName;
  /** The function or class declaration, or the expression, that gives it its first value. */
  readonly value?: TS.Node;
}

/** Each name once, in the order of the source. */
export function listTopLevelBindings({ ts, file }: ParsedFile): Binding[] {
  const bindings = new Map<string, Binding>();
  for (const binding of file.statements.flatMap((statement) => readStatement(ts, statement))) {
    if (!bindings.has(binding.data.name)) bindings.set(binding.data.name, binding);
  }
  const node = file.statements.find(ts.isExportAssignment);
  if (node && !node.isExportEquals) {
    const path = readPath(ts, node.expression);
    const root = path && bindings.get(path[0]!);
    // A name that is not declared here may be that of a type, and must then stay where a compiler can erase it.
    if (!path || root) {
      const copied = path?.length === 1 ? root!.data : undefined;
      const { kind, async } = copied ?? describeValue(ts, node.expression);
      bindings.set('default', {
        data: { name: 'default', kind, async, copyOf: copied?.name, exports: ['default'] },
        node,
        value: node.expression,
      });
    }
  }
  return [...bindings.values()];
}

function readStatement(ts: typeof TS, node: TS.Statement): Binding[] {
  const has = (kind: TS.SyntaxKind): boolean => ts.canHaveModifiers(node) && hasModifier(node, kind);
  if (has(ts.SyntaxKind.DeclareKeyword)) return [];
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) {
    const isOverload = ts.isFunctionDeclaration(node) && !node.body;
    // Binding it would make it an expression, which cannot be abstract or have legacy decorators.
    const cannotBind = !node.name && (has(ts.SyntaxKind.AbstractKeyword) || node.modifiers?.some(ts.isDecorator));
    if (isOverload || cannotBind) return [];
    return [
      {
        data: { name: node.name ? ts.idText(node.name) : 'default', ...describeValue(ts, node) },
        node: node.name ?? node,
        value: node,
      },
    ];
  }
  if (ts.isEnumDeclaration(node)) {
    if (has(ts.SyntaxKind.ConstKeyword)) return [];
    return [{ data: { name: ts.idText(node.name), kind: 'variable', readonly: 1, fixed: 'enum' }, node: node.name }];
  }
  const lists = ts.isVariableStatement(node) ? [node.declarationList] : listHoistedVariables(ts, node);
  return lists.flatMap((list) => {
    const fixed = list.flags & ts.NodeFlags.Using ? 'using' : undefined;
    const readonly: Flag = fixed || list.flags & ts.NodeFlags.Const ? 1 : undefined;
    return list.declarations.flatMap(({ name, initializer }) =>
      listBoundNames(ts, name).map((bound): Binding => {
        const value = describeValue(ts, bound === name ? initializer : undefined);
        return {
          data: {
            name: ts.idText(bound),
            ...value,
            readonly,
            fixed,
          },
          node: bound,
          list,
          initializer,
          value: bound === name ? initializer : undefined,
          pattern: bound === name ? undefined : name,
        };
      }),
    );
  });
}

function describeValue(ts: typeof TS, value: TS.Node | undefined): Pick<BindingData, 'kind' | 'async'> {
  const node: TS.Node | undefined = value && unwrap(ts, value as TS.Expression);
  if (node && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isArrowFunction(node))) {
    return { kind: 'function', async: returnsPromise(ts, node) ? 1 : undefined };
  }
  return { kind: node && ts.isClassLike(node) ? 'class' : 'variable' };
}
