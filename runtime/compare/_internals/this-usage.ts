/** Reads from a syntax tree what a constructor, a method or a field's initializer does with `this`. */
import type { AnyNode, CallExpression } from 'acorn';
import { listNodes, readKey, readPath } from './parse-code.js';

export interface ThisUsage {
  usesThis: boolean;
  /** The members that it reads or calls on `this`. */
  readonly members: Set<string>;
  /** Such as `secrets` for `secrets.get(this)`, and `state/name` for `state.get(this).name`. */
  readonly mapReads: string[];
  /** Such as `secrets` for `secrets.set(this, value)`. */
  readonly mapWrites: string[];
  /** The same for the maps in which a compiler for a target below ES2022 keeps `#fields`. */
  readonly compiledReads: string[];
  hasCompiledFields: boolean;
  /** The functions that it hands `this` to, such as `['store', 'lookUp']` for `store.lookUp(this)`. */
  readonly helpers: string[][];
  /** Whether it may get state back from one of them. */
  asksHelper: boolean;
  /** It calls `Object.defineProperty` on `this`; it does so under a computed key, which may be a symbol. */
  definesProperties: boolean;
  definesComputedKeys: boolean;
}

// The names of the helpers of tsc, esbuild, Babel and swc, such as `__classPrivateFieldGet` and `__privateAdd`.
const COMPILED_FIELD_READ = /private_?(?:field_?)?get\d*$/i;
const COMPILED_FIELD_INIT = /private_?(?:field_?init(?:spec)?|add)$/i;
const COMPILED_SUPER_CALL = /^_(?:call_?super|possible_?constructor_?return|assert_?this_?initialized)$/i;
const COMPILER_HELPER = /^(?:__|_\w{3})/;

/** What these do with an object is known, and attaches no state to it. */
const STANDARD_OBJECTS = new Set(['Object', 'Reflect', 'JSON', 'Array', 'Error', 'Promise', 'console']);

/** The usage of code that keeps `this` to itself. */
export function createThisUsage(usesThis: boolean): ThisUsage {
  return {
    usesThis,
    members: new Set(),
    mapReads: [],
    mapWrites: [],
    compiledReads: [],
    hasCompiledFields: false,
    helpers: [],
    asksHelper: false,
    definesProperties: false,
    definesComputedKeys: false,
  };
}

export function readThisUsage(code: AnyNode): ThisUsage {
  const parents = listNodes(code);
  const names = new LocalNames([...parents.keys()]);
  const usage = createThisUsage(false);
  for (const [node, parent] of parents) {
    if (node.type === 'ThisExpression') usage.usesThis = true;
    if (node.type === 'MemberExpression' && names.isThis(node.object)) {
      usage.members.add(readKey(node.property, node.computed));
    }
    if (node.type === 'CallExpression') noteCall(usage, node, parent, names);
  }
  return usage;
}

function noteCall(usage: ThisUsage, call: CallExpression, parent: AnyNode | undefined, names: LocalNames): void {
  let path = names.resolve(call.callee);
  let args = call.arguments;
  if (!args.some((arg) => names.isThis(arg))) return;
  // What the transformer adds is not the class's own code.
  if (path[0]!.includes('__unprivate')) return;
  if (path.at(-1) === 'call' && !names.isThis(args[0]!)) {
    // `WeakMap.prototype.get.call(map, this)` is `map.get(this)`.
    path = [...names.resolve(args[0]!), path.at(-2)!];
    args = args.slice(1);
  }
  // swc calls an imported helper as `_class_private_field_get._(…)`.
  const name = path.findLast((part) => part !== '_') ?? '_';
  const owner = path.slice(0, -1).join('.');
  const isKeyedByThis = names.isThis(args[0]!) && owner !== '';
  const isOwnField = path[0] === 'this' && path.length <= 3 && path[1] !== 'constructor';

  if (STANDARD_OBJECTS.has(owner)) {
    if (isKeyedByThis && name.startsWith('definePropert')) {
      usage.definesProperties = true;
      usage.definesComputedKeys ||= args[1]?.type !== 'Literal';
    }
  } else if (COMPILED_FIELD_READ.test(name)) {
    const map = args.find((arg) => !names.isThis(arg));
    if (map) usage.compiledReads.push(names.resolve(map).join('.'));
  } else if (COMPILED_FIELD_INIT.test(name)) {
    // With no value, it only marks the object as one that has #methods.
    usage.hasCompiledFields ||= args.length > 2;
  } else if (isKeyedByThis && !isOwnField && (name === 'get' || name === 'has')) {
    const key =
      parent?.type === 'MemberExpression' && parent.object === call && readKey(parent.property, parent.computed);
    usage.mapReads.push(key && key !== '?' ? `${owner}/${key}` : owner);
  } else if (isKeyedByThis && !isOwnField && name === 'set') {
    usage.mapWrites.push(owner);
  } else if (!COMPILER_HELPER.test(name) && !['bind', 'call', 'apply'].includes(name)) {
    usage.helpers.push(path);
    const isResultUsed = parent?.type !== 'ExpressionStatement';
    usage.asksHelper ||= owner === '' || (isResultUsed && path[0] !== 'this');
  }
}

/** What the variables of a function stand for: `this`, as in `const self = this`, or a path, as in `const map = a.b`. */
class LocalNames {
  readonly #values = new Map<string, AnyNode[]>();

  constructor(nodes: readonly AnyNode[]) {
    for (const node of nodes) {
      if (node.type === 'VariableDeclarator' && node.init) this.#add(node.id, node.init);
      if (node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern') this.#add(node.left, node.right);
    }
  }

  /** @param seen - The variables whose values are being followed, which may refer to each other. */
  isThis(node: AnyNode, seen = new Set<string>()): boolean {
    const isAny = (...nodes: AnyNode[]): boolean => nodes.some((one) => this.isThis(one, seen));
    switch (node.type) {
      case 'ThisExpression':
        return true;
      case 'Identifier':
        if (seen.has(node.name)) return false;
        seen.add(node.name);
        return isAny(...(this.#values.get(node.name) ?? []));
      case 'SequenceExpression':
        return isAny(node.expressions.at(-1)!);
      case 'AssignmentExpression':
        return isAny(node.right);
      case 'LogicalExpression':
        return isAny(node.left, node.right);
      case 'ConditionalExpression':
        return isAny(node.consequent, node.alternate);
      case 'CallExpression':
        return node.callee.type === 'Super' || readPath(node.callee).some((name) => COMPILED_SUPER_CALL.test(name));
      default:
        return false;
    }
  }

  /** The path of an expression, with a local name replaced by what it stands for. */
  resolve(node: AnyNode): string[] {
    let path = readPath(node);
    for (const seen = new Set<string>(); !seen.has(path[0]!);) {
      seen.add(path[0]!);
      const [value] = this.#values.get(path[0]!) ?? [];
      const start = value ? readPath(value) : ['?'];
      if (!start.includes('?')) path = [...start, ...path.slice(1)];
    }
    return path;
  }

  #add(target: AnyNode, value: AnyNode): void {
    if (target.type === 'Identifier') this.#values.set(target.name, [...(this.#values.get(target.name) ?? []), value]);
  }
}
