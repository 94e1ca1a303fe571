/**
 * Hands a class, with its description, to the registry. We do not know which compiler comes next, so this never adds a
 * static block, which Babel refuses without a plugin of its own. It avoids a static field that uses `this` too, for
 * which a compiler may restructure the class and rename it.
 */
import type * as TS from 'typescript';
import { listAccessedMembers, printAccess } from '../analysis/access-closures.js';
import type { DescribedMember } from '../analysis/describe-class.js';
import type { RegisterClass } from '../analysis/edits.js';
import { COMPUTED } from '../analysis/infer-name.js';
import { listPrivateAccessors, nameMember } from '../analysis/private-names.js';
import { quote } from '../helpers.js';
import { isIdentifier, isStaticInitializer, startOf } from '../syntax.js';
import type { TextContext } from './context.js';

export function registerClass(cx: TextContext, edit: RegisterClass): void {
  const { ts, editor, use } = cx;
  const { node, described, site, dispatched } = edit;
  const accessed = listAccessedMembers(described);
  const access = accessed.length > 0 ? printAccess(ts, accessed) : 'void 0';
  const args = `${site}, ${quote(JSON.stringify(described.data))}`;
  const register = use('register');
  const hasPrivateNames = described.members.some(({ data }) => data.hashPrivate);
  const lastDecorator = node.modifiers?.findLast(ts.isDecorator);
  const firstStatic = node.members.find((member) => isStaticInitializer(ts, member));
  const name = node.name ? undefined : edit.inferredName.name;
  const cannotMove = name === COMPUTED || name === '__proto__' || (ts.isClassDeclaration(node) && !node.name);
  const companions = [
    ...listPrivateAccessors(described).map(
      (member) => `${printStatic(member)}${nameMember(member.data, 'token')}() {}`,
    ),
    ...[...dispatched].map((member) => printDispatcher(cx, member)),
  ].join(' ');

  if (!lastDecorator && (cannotMove || (hasPrivateNames && isSeenWhileDefined(cx, node)))) {
    // The engine runs all static initializers as one function, which coverage finds by the first of them.
    const keyword = firstStatic ? (['static', startOf(cx, firstStatic)] as const) : 'static';
    return editor.insert(node.members.pos, [
      ' ',
      keyword,
      ` #${register} = ${register}(this, ${args}, ${access}); ${companions}`,
    ]);
  }

  // Only code inside the class can name its #members. A method hands that code out, and is deleted at once.
  if (hasPrivateNames) editor.insert(node.members.pos, [` ${register}() { return ${access}; } ${companions}`]);
  const rest = hasPrivateNames ? `${args}, ${quote(register)}` : `${args}, ${access}`;
  const start = startOf(cx, node);
  if (lastDecorator) {
    // The last decorator runs first. Coverage keeps the statement that applies them all only if its end is mapped.
    editor.insert(lastDecorator.end, [` @${use('describe')}(${rest}`, [')', lastDecorator.end - 1], ' ']);
  } else if (ts.isClassDeclaration(node)) {
    editor.wrap(start, node.end, [], [` ${use('class')}(${ts.idText(node.name!)}, ${rest});`]);
  } else {
    // `{ name: class {} }[name]` names the class as the place that it is taken from would have.
    const [open, close] = typeof name === 'string' ? [`{ ${printKey(name)}: `, ` }[${quote(name)}]`] : ['', ''];
    editor.wrap(start, node.end, [[`(${use('class')}(${open}`, start]], [[`${close}, ${rest}))`, node.end - 1]]);
  }
}

/** Whether a static initializer gets hold of the class, and so could see a temporary method or freeze it in place. */
function isSeenWhileDefined({ ts }: TextContext, { name, members }: TS.ClassLikeDeclaration): boolean {
  const mentionsClass = (node: TS.Node): boolean | undefined => {
    if (ts.isIdentifier(node)) return node.escapedText === name?.escapedText;
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword;
    return isThis || (!ts.isTypeNode(node) && ts.forEachChild(node, mentionsClass));
  };
  return members.some((member) => isStaticInitializer(ts, member) && mentionsClass(member));
}

function printDispatcher(cx: TextContext, member: DescribedMember): string {
  const [modifier, name, original] = [
    printStatic(member),
    nameMember(member.data, 'dispatch'),
    `this.${member.data.name}`,
  ];
  if (member.data.kind === 'method')
    return `${modifier}get ${name}() { return ${cx.use('method')}(this, ${original}); }`;
  return (
    `${modifier}get ${name}() { ${printStubCheck(cx, member)}} return ${original}; } ` +
    `${modifier}set ${name}(value) { ${printStubCheck(cx, member, 'value')}} ${original} = value; }`
  );
}

/** The `if` that hands the use of a `#accessor` to its stub, without its closing brace. */
export function printStubCheck({ use }: TextContext, { data }: DescribedMember, value?: string): string {
  const stubs = `${use('register')}.stubs`;
  const args = `this, this.${nameMember(data, 'token')}`;
  const call = value === undefined ? `read(${args})` : `write(${args}, ${value})`;
  return `if (${stubs} && ${stubs}.isStubbed(${args})) { return ${stubs}.${call}; `;
}

/** Babel names a class as it would in a declaration only if the key has no quotes. */
function printKey(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

function printStatic({ data }: DescribedMember): string {
  return data.static ? 'static ' : '';
}
