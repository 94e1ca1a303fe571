/**
 * Hands a class, with its description, to the registry. Closures over `#members` need a static block, but below ES2022
 * TypeScript lowers one with helpers and temporaries that can rename the class. So each form has its own way in.
 */
import type * as TS from 'typescript';
import type { RegisterClass } from '../analysis/edits.js';
import { COMPUTED } from '../analysis/infer-name.js';
import type { TreeContext } from './context.js';
import { createAccess } from './create-access.js';
import { createRegistration, rebuilt, wraps } from './emit.js';
import {
  hasDecoratedMembers,
  hasStaticWork,
  keepsEsModule,
  lowersClasses,
  readLoweredName,
  usesStandardDecorators,
} from './lowering.js';
import { createCompanions } from './stub-dispatch.js';
import { addStaticBlock, updateClass } from './update-class.js';

interface Registration {
  readonly hasPrivateNames: boolean;
  readonly decorated: boolean;
  call(type: TS.Expression, original?: TS.Expression): TS.Expression;
}

export function registerClass(
  cx: TreeContext,
  edit: RegisterClass,
  visited: TS.ClassLikeDeclaration,
): TS.Node | TS.Node[] {
  const { ts, factory } = cx;
  const { described, site } = edit;
  const node = updateClass(cx, visited, { members: [...visited.members, ...createCompanions(cx, edit)] });
  const registration: Registration = {
    hasPrivateNames: described.members.some(({ data }) => data.hashPrivate),
    decorated: node.modifiers?.some(ts.isDecorator) ?? false,
    call(type, original) {
      const description = factory.createStringLiteral(JSON.stringify(described.data), true);
      const access = createAccess(
        cx,
        described,
        lowersClasses(cx) || original !== undefined || (usesStandardDecorators(cx) && hasDecoratedMembers(cx, node)),
      );
      const rest = original ? [access ?? factory.createVoidZero(), original] : access ? [access] : [];
      const args = [type, factory.createNumericLiteral(site), description, ...rest];
      return factory.createCallExpression(cx.use('register'), undefined, args);
    },
  };
  if (registration.decorated && usesStandardDecorators(cx)) return registerDecorated(cx, node, registration);
  return ts.isClassDeclaration(node)
    ? registerDeclaration(cx, node, registration)
    : registerExpression(cx, node, registration, edit);
}

/** Standard decorators run before static blocks and may replace the class. Ours runs first and notes the original. */
function registerDecorated(cx: TreeContext, node: TS.ClassLikeDeclaration, { call }: Registration): TS.Node {
  const { ts, factory } = cx;
  const written = node.modifiers ?? factory.createNodeArray();
  const modifiers = written.toSpliced(
    written.findLastIndex(ts.isDecorator) + 1,
    0,
    factory.createDecorator(cx.use('decorator')),
  );
  const original = factory.createCallExpression(cx.use('undecorated'), undefined, []);
  return addStaticBlock(cx, updateClass(cx, node, { modifiers }), call(factory.createThis(), original));
}

function registerDeclaration(
  cx: TreeContext,
  node: TS.ClassDeclaration,
  registration: Registration,
): TS.Node | TS.Node[] {
  const { ts, factory } = cx;
  const { hasPrivateNames, decorated, call } = registration;
  if (node.name && !hasPrivateNames && !decorated) {
    return [node, createRegistration(cx, call(factory.createIdentifier(node.name.text)))];
  }
  // For standard decorators TypeScript moves the class into a function, where its name is not bound yet.
  const wrapped = usesStandardDecorators(cx) && hasDecoratedMembers(cx, node);
  if (!lowersClasses(cx) || wrapped) return addStaticBlock(cx, node, call(factory.createThis()));
  // By name, because TypeScript lowers `this` in a static block of a decorated class to undefined.
  if (node.name) return addStaticBlock(cx, node, call(factory.createIdentifier(node.name.text)));
  if (hasPrivateNames || decorated || hasStaticWork(cx, node) || !keepsEsModule(cx)) {
    const name = (): TS.Identifier => factory.getGeneratedNameForNode(ts.getOriginalNode(node));
    return addStaticBlock(cx, decorated ? node : updateClass(cx, node, { name: name() }), call(name()));
  }
  const expression = factory.createClassExpression(undefined, undefined, undefined, node.heritageClauses, node.members);
  const value = call(keepName(cx, rebuilt(ts, expression, node), 'default'));
  return factory.createExportAssignment(undefined, false, value);
}

function registerExpression(
  cx: TreeContext,
  node: TS.ClassExpression,
  { hasPrivateNames, call }: Registration,
  edit: RegisterClass,
): TS.Node {
  const { factory } = cx;
  const name = node.name ? undefined : readLoweredName(cx, edit.node as TS.ClassExpression, edit.inferredName);
  if (lowersClasses(cx) && !hasPrivateNames && name !== COMPUTED && name !== '__proto__') {
    return wraps(call(name === undefined ? node : keepName(cx, node, name)), node);
  }
  const registered = addStaticBlock(cx, node, call(factory.createThis())) as TS.ClassExpression;
  // Lowered, such a class is named after a temporary. Our block alone would make TypeScript give it its proper name.
  const losesName = lowersClasses(cx) && hasPrivateNames && !node.name && !hasStaticWork(cx, node);
  return losesName ? wraps(factory.createComma(factory.createNumericLiteral(0), registered), registered) : registered;
}

/** `{ name: class {} }[name]` names the class as the place that it was taken from would have. */
export function keepName({ factory }: TreeContext, node: TS.Expression, name: string): TS.Expression {
  const holder = factory.createObjectLiteralExpression([
    factory.createPropertyAssignment(factory.createStringLiteral(name), node),
  ]);
  return factory.createElementAccessExpression(holder, factory.createStringLiteral(name));
}
