import type * as TS from 'typescript';
import type { ClassData, Flag, MemberData, ParameterData } from '../../../class-description.js';
import {
  hasModifier,
  isNamedMember,
  readName,
  readPath,
  textOf,
  unwrapInstrumented,
  type NamedMember,
  type ParsedFile,
} from '../syntax.js';
import { describeMergedMembers, isDeclaredValue, isPromiseType } from './erased-members.js';
import { findInitializerToGuard } from './initializers.js';

/** A described member with the name that first declares it. Overloads and accessor pairs are one member. */
export interface DescribedMember {
  readonly data: MemberData;
  readonly index: number;
  readonly name?: TS.PropertyName;
  /** A computed key that is safe to evaluate a second time: a name or a dotted path. */
  readonly key?: TS.Expression;
}

export interface DescribedClass {
  readonly data: ClassData;
  readonly members: readonly DescribedMember[];
  /** The member that each element of the class body belongs to, by position. */
  readonly elements: readonly (DescribedMember | undefined)[];
}

export function describeClass(parsed: ParsedFile, node: TS.ClassLikeDeclaration, name: string): DescribedClass {
  const { ts } = parsed;
  const members: DescribedMember[] = [];
  const byKey = new Map<string, DescribedMember>();
  const add = (data: MemberData, declared?: NamedMember): DescribedMember => {
    const key = `${data.kind} ${data.static} ${data.hashPrivate} ${data.computed} ${data.name}`;
    const earlier = byKey.get(key);
    if (earlier && (data.kind !== 'field' || !declared)) {
      if (data.kind === 'accessor' && data.visibility !== earlier.data.visibility) {
        const [getter, setter] = data.get ? [data, earlier.data] : [earlier.data, data];
        Object.assign(earlier.data, { visibility: getter.visibility, setterVisibility: setter.visibility });
      }
      for (const merged of ['get', 'set', 'async'] as const) earlier.data[merged] ??= data[merged];
      return earlier;
    }
    const member = {
      data,
      index: members.length,
      name: declared?.name,
      key: data.computed && declared && findKey(parsed, declared),
    };
    members.push(member);
    byKey.set(key, member);
    return member;
  };

  const constructor = node.members.findLast(ts.isConstructorDeclaration);
  const parameters = constructor?.parameters.map((parameter) => {
    const data = describeParameter(ts, parameter);
    if (data.property && data.name) add(readModifiers(ts, parameter, data.name));
    return data;
  });
  const elements = node.members.map((element) =>
    isNamedMember(ts, element) ? add(describeMember(parsed, element), element) : undefined,
  );
  if (constructor?.body && parsed.file.flags & ts.NodeFlags.JavaScriptFile) {
    const declared = new Set(members.filter(({ data }) => !data.static).map(({ data }) => data.name));
    for (const field of findAssignedFields(ts, constructor.body)) {
      if (!declared.has(field)) add({ name: field, kind: 'field' });
    }
  }

  const data: ClassData = {
    name,
    abstract: flag(hasModifier(node, ts.SyntaxKind.AbstractKeyword)),
    derived: flag(node.heritageClauses?.some((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)),
    members: members.map((member) => member.data),
    merged: describeMergedMembers(parsed, node),
    parameters,
  };
  return { data, members, elements };
}

function describeMember(parsed: ParsedFile, node: NamedMember): MemberData {
  const { ts } = parsed;
  const name = readName(ts, node.name);
  const data = readModifiers(ts, node, name ?? (node.name.pos < 0 ? '[computed]' : textOf(parsed, node.name)));
  if (name === undefined) data.computed = 1;
  if (ts.isPrivateIdentifier(node.name)) data.hashPrivate = 1;
  if (ts.isMethodDeclaration(node)) {
    data.kind = 'method';
    if (returnsPromise(ts, node)) data.async = 1;
  } else if (data.auto || ts.isAccessor(node)) {
    data.kind = 'accessor';
    if (!ts.isSetAccessor(node)) data.get = 1;
    if (!ts.isGetAccessor(node)) data.set = 1;
  }
  if (
    ts.isPropertyDeclaration(node) &&
    !data.static &&
    node.initializer &&
    !findInitializerToGuard(parsed, node.initializer)
  ) {
    data.inert = 1;
    const value = unwrapInstrumented(ts, node.initializer);
    const isFunction = ts.isArrowFunction(value) || ts.isFunctionExpression(value);
    if (isFunction && !data.auto && !data.computed && data.name !== '__proto__') data.callable = 1;
  }
  return data;
}

function findKey(parsed: ParsedFile, node: NamedMember): TS.Expression | undefined {
  const { ts } = parsed;
  if (!ts.isComputedPropertyName(node.name)) return undefined;
  const root = readPath(ts, node.name.expression)?.[0];
  if (root === undefined || ['await', 'yield', 'arguments'].includes(root)) return undefined;
  const isErased = hasModifier(node, ts.SyntaxKind.AbstractKeyword) || hasModifier(node, ts.SyntaxKind.DeclareKeyword);
  return !isErased || isDeclaredValue(parsed, node, root) ? node.name.expression : undefined;
}

function describeParameter(ts: typeof TS, node: TS.ParameterDeclaration): ParameterData {
  return {
    name: readName(ts, node.name),
    optional: flag(node.questionToken),
    default: flag(node.initializer),
    rest: flag(node.dotDotDotToken),
    property: flag(node.modifiers?.some(ts.isModifier)),
  };
}

function readModifiers(ts: typeof TS, node: TS.HasModifiers, name: string): MemberData {
  const data: MemberData = { name, kind: 'field' };
  for (const { kind } of node.modifiers ?? []) {
    if (kind === ts.SyntaxKind.PrivateKeyword) data.visibility = 'private';
    else if (kind === ts.SyntaxKind.ProtectedKeyword) data.visibility = 'protected';
    else if (kind === ts.SyntaxKind.StaticKeyword) data.static = 1;
    else if (kind === ts.SyntaxKind.AbstractKeyword) data.abstract = 1;
    else if (kind === ts.SyntaxKind.ReadonlyKeyword) data.readonly = 1;
    else if (kind === ts.SyntaxKind.AccessorKeyword) data.auto = 1;
  }
  return data;
}

export function returnsPromise(ts: typeof TS, node: TS.FunctionLikeDeclaration): boolean {
  return hasModifier(node, ts.SyntaxKind.AsyncKeyword) ? !node.asteriskToken : isPromiseType(ts, node.type);
}

/** JavaScript declares a field by assigning to it in the constructor. */
function findAssignedFields(ts: typeof TS, body: TS.Block): string[] {
  const names: string[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return;
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      const { left } = node;
      const onThis = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
      if (onThis && ts.isIdentifier(left.name)) names.push(ts.idText(left.name));
    }
    ts.forEachChild(node, visit);
  };
  visit(body);
  return names;
}

function flag(value: unknown): Flag {
  return value ? 1 : undefined;
}
