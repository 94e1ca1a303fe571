/**
 * A stub is assigned to a function's name, which a copy of the function escapes. So each top-level function starts with
 *
 *     if (typeof M === "function" && M.e0 && M.e0(this, arguments)) { return M.result; }
 *
 * where `M` is a helper of the file. The `typeof` keeps the function working where its text is evaluated elsewhere.
 */
import type * as TS from 'typescript';
import type { EntryData } from '../../../class-description.js';
import { countDirectives, hasModifier, isInert, type ParsedFile } from '../syntax.js';
import type { CheckEntry } from './edits.js';

export interface EntryOptions {
  /** The compiler will move the body of an async function or a generator into another, where `arguments` differs. */
  readonly movesBodies?: boolean;
}

type Entry = Omit<EntryData, 'key'> & Pick<CheckEntry, 'node' | 'args'>;

/** Collects the checks of one file. */
export class EntryChecks {
  readonly edits: CheckEntry[] = [];
  readonly #parsed: ParsedFile;
  readonly #options: EntryOptions;
  readonly #added = new Map<TS.Node, EntryData>();

  constructor(parsed: ParsedFile, options: EntryOptions) {
    this.#parsed = parsed;
    this.#options = options;
  }

  /**
   * Undefined if the node is no function or class, or cannot have a check.
   * @param isNamed - Whether a test names it. Only then does a class get a constructor that it does not declare.
   */
  add(node: TS.Node, isNamed: boolean): EntryData | undefined {
    if (this.#added.has(node)) return this.#added.get(node);
    const { ts } = this.#parsed;
    const isConstructor = ts.isClassLike(node);
    const entry = isConstructor ? describeClass(ts, node, isNamed) : this.#describeFunction(node);
    if (!entry) return undefined;
    const { node: place, args, ...data } = entry;
    const key = `e${this.edits.length}` as const;
    this.edits.push({ kind: 'check-entry', node: place, key, args, isConstructor });
    this.#added.set(node, { key, ...data });
    return this.#added.get(node);
  }

  #describeFunction(node: TS.Node): Entry | undefined {
    const { ts, file } = this.#parsed;
    const isPlain = ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node);
    if ((!isPlain && !ts.isArrowFunction(node) && !ts.isMethodDeclaration(node)) || !node.body) return undefined;
    const isCoroutine = node.asteriskToken !== undefined || hasModifier(node, ts.SyntaxKind.AsyncKeyword);
    // Compilers that lift a function out of its file, as for "use server", refuse `this` and `arguments` in it.
    const isLifted = [file, node.body].some((body) =>
      listDirectives(ts, body).some((text) => /^(use (server|cache)|worklet)/.test(text)),
    );
    const hasArguments = !ts.isArrowFunction(node) && !isLifted && !(isCoroutine && this.#options.movesBodies);
    const parameters = node.parameters.filter(({ name }) => !ts.isIdentifier(name) || ts.idText(name) !== 'this');
    const hasPattern = parameters.some(({ name }) => !ts.isIdentifier(name));
    const hasEffects = hasPattern || hasEffectfulDefault(ts, parameters);
    const common = { node, repeatable: isCoroutine || hasEffects ? undefined : (1 as const) };
    const limitTo = (limit: EntryData['limit']): EntryData['limit'] => (node.asteriskToken ? 'generator' : limit);

    if (hasArguments) {
      // To compile `new.target` for ES5, Babel renames an anonymous function. Only one that reads it needs it.
      const readsNewTarget = isPlain && !isCoroutine && file.text.slice(node.pos, node.end).includes('new.target');
      const args = readsNewTarget ? 'this, arguments, new.target' : 'this, arguments';
      return { ...common, args, limit: limitTo(hasEffectfulDefault(ts, parameters) ? 'effects' : undefined) };
    }
    const self = ts.isArrowFunction(node) || isLifted ? 'void 0' : 'this';
    if (hasPattern) return { ...common, args: self, limit: limitTo('pattern') };
    const names = parameters.map(({ name }) => ts.idText(name as TS.Identifier));
    const rest = parameters.at(-1)?.dotDotDotToken && names.pop();
    const args = `${self}, [${names.join(', ')}]${rest ? `.concat(${rest})` : ''}`;
    const hasDefault = parameters.some(({ initializer }) => initializer);
    return { ...common, args, limit: limitTo(hasDefault ? 'default' : undefined), declaredOnly: 1 };
  }
}

function describeClass(ts: typeof TS, node: TS.ClassLikeDeclaration, isNamed: boolean): Entry | undefined {
  const constructor = node.members.find(
    (member): member is TS.ConstructorDeclaration => ts.isConstructorDeclaration(member) && !!member.body,
  );
  const isDerived = extendsAnother(ts, node);
  // A decorated class with a constructor gets metadata for its parameters, which would hide that of its parent.
  if (!constructor && (!isNamed || node.modifiers?.some(ts.isDecorator))) return undefined;
  // The fields of a derived class wait for `super()`.
  const runsFields = !isDerived && node.members.some((member) => hasEffectfulInitializer(ts, member));
  return {
    node: constructor ?? node,
    args: `${isDerived ? 'void 0' : 'this'}, arguments, new.target`,
    limit: runsFields || hasEffectfulDefault(ts, constructor?.parameters ?? []) ? 'effects' : undefined,
  };
}

export function extendsAnother(ts: typeof TS, node: TS.ClassLikeDeclaration): boolean {
  return node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ?? false;
}

function hasEffectfulInitializer(ts: typeof TS, member: TS.ClassElement): boolean {
  const isField = ts.isPropertyDeclaration(member) && !hasModifier(member, ts.SyntaxKind.StaticKeyword);
  return isField && member.initializer !== undefined && !isInert(ts, member.initializer);
}

function hasEffectfulDefault(
  ts: typeof TS,
  parameters: readonly (TS.ParameterDeclaration | TS.ArrayBindingElement)[],
): boolean {
  return parameters.some((parameter) => {
    if (ts.isOmittedExpression(parameter)) return false;
    const { name, initializer } = parameter;
    const isEffectful = initializer && !isInert(ts, initializer) && !ts.isIdentifier(initializer);
    return isEffectful || (!ts.isIdentifier(name) && hasEffectfulDefault(ts, name.elements));
  });
}

function listDirectives(ts: typeof TS, body: TS.Node): string[] {
  if (!ts.isBlock(body) && !ts.isSourceFile(body)) return [];
  const directives = body.statements.slice(0, countDirectives(ts, body)) as TS.ExpressionStatement[];
  return directives.map(({ expression }) => (expression as TS.StringLiteral).text);
}

/** The condition of the check. */
export function printEntryCondition(hooks: string, { key, args }: CheckEntry): string {
  return `typeof ${hooks} === "function" && ${hooks}.${key} && ${hooks}.${key}(${args})`;
}

/**
 * The last statement of a constructor, which gives a spy the instance. It has no branch: V8 would end the range of
 * the code that an early `return` skips there, and coverage tools drop a range that ends outside the source.
 */
export function printConstructorEnd(done: string, { key }: CheckEntry): string {
  return `${done}("${key}", this, arguments)`;
}
