/**
 * Hands a class, with its description, to the registry. We do not know which compiler comes next, so this uses only
 * syntax of a kind that the class has already, and no static block, which Babel refuses without a plugin of its own.
 */
import { listAccessedMembers, printAccess } from '../analysis/access-closures.js';
import type { DescribedMember } from '../analysis/describe-class.js';
import type { RegisterClass } from '../analysis/edits.js';
import { COMPUTED } from '../analysis/infer-name.js';
import { listPrivateAccessors, nameMember } from '../analysis/private-names.js';
import { isStaticInitializer, startOf } from '../syntax.js';
import { quote } from '../helpers.js';
import type { TextContext } from './context.js';

export function registerClass(cx: TextContext, edit: RegisterClass): void {
  const { ts, editor, use } = cx;
  const { node, described, site } = edit;
  const accessed = listAccessedMembers(described);
  const access = accessed.length > 0 ? printAccess(ts, accessed) : 'void 0';
  const args = `${site}, ${quote(JSON.stringify(described.data))}, ${access}`;
  const hasPrivateNames = described.members.some(({ data }) => data.hidden);
  const lastDecorator = node.modifiers?.findLast(ts.isDecorator);

  // The last decorator runs first, and so sees the class before another can replace it.
  if (lastDecorator) {
    const decorator = hasPrivateNames ? use('decorator') : `${use('describe')}(${args})`;
    editor.insert(lastDecorator.end, [` @${decorator} `]);
    if (hasPrivateNames) addMembers(cx, edit, `${args}, ${use('undecorated')}()`);
    return;
  }
  if (hasPrivateNames) return addMembers(cx, edit, args);
  if (ts.isClassDeclaration(node)) {
    if (!node.name) return addMembers(cx, edit, args);
    return editor.wrap(startOf(cx, node), node.end, [], [` ${use('register')}(${ts.idText(node.name)}, ${args});`]);
  }
  const name = node.name ? undefined : edit.inferredName.name;
  if (name === COMPUTED || name === '__proto__') return addMembers(cx, edit, args);
  // `{ name: class {} }[name]` names the class as the place that it is taken from would have.
  const [open, close] = name === undefined ? ['', ''] : [`{ ${quote(name)}: `, ` }[${quote(name)}]`];
  const start = startOf(cx, node);
  editor.wrap(start, node.end, [[`(${use('register')}(${open}`, start]], [`${close}, ${args}`, ['))', node.end - 1]]);
}

/** Only code inside the class can name its `#members`. A static `#field` runs it and cannot be seen from outside. */
function addMembers(cx: TextContext, { node, described, dispatched }: RegisterClass, args: string): void {
  const register = cx.use('register');
  const companions = [
    ...listPrivateAccessors(described).map(
      (member) => `${printStatic(member)}${nameMember(member.data, 'token')}() {}`,
    ),
    ...[...dispatched].map((member) => printDispatcher(cx, member)),
  ];
  // The engine runs all static initializers as one function, which coverage finds by the first of them.
  const first = node.members.find((member) => isStaticInitializer(cx.ts, member));
  cx.editor.insert(node.members.pos, [
    ' ',
    first ? ['static', startOf(cx, first)] : 'static',
    ` #${register} = ${register}(this, ${args}); ${companions.join(' ')}`,
  ]);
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
  return `if (${stubs} && ${stubs}.diverts(${args})) { return ${stubs}.${call}; `;
}

function printStatic({ data }: DescribedMember): string {
  return data.static ? 'static ' : '';
}
