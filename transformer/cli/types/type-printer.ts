import path from 'node:path';
import type * as TS from 'typescript';
import { isIdentifier } from '../../rewrite/syntax.js';
import { copyDeclaration } from './copy-declaration.js';
import { isInstalled } from './package-imports.js';
import type { SymbolNames } from './symbol-names.js';
import type { Printer, TypeScope } from './type-scope.js';

/** Prints the checker's types so that they mean the same in another file. What cannot be said there becomes `any`. */
export class TypePrinter implements Printer {
  /** Declarations that stand in for the types that their files do not export. */
  readonly copies: string[] = [];
  readonly #ts: typeof TS;
  readonly #checker: TS.TypeChecker;
  readonly #names: SymbolNames;
  readonly #copied = new Map<TS.Symbol, string>();
  readonly #flags: TS.NodeBuilderFlags;
  readonly #print: (node: TS.Node) => string;
  #isCopyingFromPackage = false;

  constructor(ts: typeof TS, checker: TS.TypeChecker, names: SymbolNames) {
    this.#ts = ts;
    this.#checker = checker;
    this.#names = names;
    const { NoTruncation, UseAliasDefinedOutsideCurrentScope, IgnoreErrors } = ts.NodeBuilderFlags;
    this.#flags = NoTruncation | UseAliasDefinedOutsideCurrentScope | IgnoreErrors;
    const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
    const blank = ts.createSourceFile('blank.ts', '', ts.ScriptTarget.Latest);
    this.#print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, blank);
  }

  type(type: TS.Type, scope: TypeScope, expand = false): string {
    const flags = this.#flags | (expand ? this.#ts.NodeBuilderFlags.InTypeAlias : 0);
    const node = this.#checker.typeToTypeNode(type, undefined, flags);
    return node ? this.#relocate(node, scope) : 'any';
  }

  signature(signature: TS.Signature, kind: TS.SyntaxKind, scope: TypeScope): string {
    return this.#relocate(
      this.#checker.signatureToSignatureDeclaration(signature, kind, undefined, this.#flags)!,
      scope,
    );
  }

  namedCall(names: readonly string[], signature: TS.Signature, scope: TypeScope): string {
    const { factory, SyntaxKind, isTypePredicateNode } = this.#ts;
    const kind = SyntaxKind.CallSignature;
    const call = this.#checker.signatureToSignatureDeclaration(signature, kind, undefined, this.#flags)!;
    const literals = names.map((name) => factory.createLiteralTypeNode(factory.createStringLiteral(name)));
    const nameType = factory.createUnionTypeNode(literals);
    const name = factory.createParameterDeclaration(undefined, undefined, '$name', undefined, nameType);
    // The receiver of `invoke` is the reflector, and an assertion cannot be called on the result of another call.
    const parameters = call.parameters.slice(signature.thisParameter ? 1 : 0);
    const isAssertion = call.type && isTypePredicateNode(call.type) && call.type.assertsModifier;
    const result = isAssertion ? factory.createKeywordTypeNode(SyntaxKind.VoidKeyword) : call.type;
    return this.#relocate(factory.createCallSignature(call.typeParameters, [name, ...parameters], result), scope);
  }

  /** The checker prints bare names, which mean nothing outside their file. */
  #relocate(root: TS.Node, scope: TypeScope): string {
    const ts = this.#ts;
    const refer = (name: string, args?: TS.TypeNode[]): TS.TypeNode => ts.factory.createTypeReferenceNode(name, args);
    const declared = new Set<string>();
    const collect = (node: TS.Node): void => {
      if (ts.isTypeParameterDeclaration(node) || ts.isParameter(node)) declared.add((node.name as TS.Identifier).text);
      ts.forEachChild(node, collect);
    };
    collect(root);
    const createVisitor = (context: TS.TransformationContext): TS.Transformer<TS.Node> => {
      const visit = (node: TS.Node): any => {
        if (ts.isTypePredicateNode(node) && ts.isThisTypeNode(node.parameterName)) {
          return refer(node.assertsModifier ? 'void' : 'boolean');
        }
        if (ts.isThisTypeNode(node)) return refer(scope.self);
        if (ts.isTypeElement(node) && node.name && !this.#isPortableKey(node.name)) return undefined;
        if (ts.isImportTypeNode(node)) return refer(this.#nameModule(node));
        if (!ts.isTypeReferenceNode(node) && !ts.isTypeQueryNode(node)) return ts.visitEachChild(node, visit, context);
        const isValue = ts.isTypeQueryNode(node);
        const name = this.#name(isValue ? node.exprName : node.typeName, isValue, scope, declared);
        return name ? refer(isValue ? `(typeof ${name})` : name, node.typeArguments?.map(visit)) : refer('any');
      };
      return visit;
    };
    return this.#print(ts.transform(root, [createVisitor]).transformed[0]!);
  }

  #name(name: TS.EntityName, isValue: boolean, scope: TypeScope, declared: Set<string>): string | undefined {
    const ts = this.#ts;
    // The checker leaves its symbol on each name that it prints, in every version that has an API.
    const last: TS.Identifier & { symbol?: TS.Symbol } = ts.isIdentifier(name) ? name : name.right;
    if (!last.symbol) {
      const left = ts.isQualifiedName(name) && this.#name(name.left, isValue, scope, declared);
      return left ? `${left}.${last.text}` : ts.isIdentifier(name) && last.text !== '?' ? last.text : undefined;
    }
    const symbol = this.#names.resolve(last.symbol);
    if (symbol.flags & ts.SymbolFlags.TypeParameter) {
      return scope.parameters.includes(symbol) ? `$${symbol.name}` : declared.has(last.text) ? last.text : undefined;
    }
    const canCopy = isValue ? ts.SymbolFlags.Enum : ts.SymbolFlags.Type & ~ts.SymbolFlags.EnumMember;
    return this.#names.find(symbol) ?? (symbol.flags & canCopy ? this.#copy(symbol) : undefined);
  }

  /** A copy keeps the name, by which two enums are compatible, inside a namespace of its own. */
  #copy(symbol: TS.Symbol): string | undefined {
    // A copy of a package's class would not be assignable to it, and copies of copies would take in the whole package.
    const isFromPackage = Boolean(symbol.declarations?.some((node) => isInstalled(node.getSourceFile().fileName)));
    const isClass = Boolean(symbol.flags & this.#ts.SymbolFlags.Class);
    if (isFromPackage && (isClass || this.#isCopyingFromPackage)) return this.#copied.get(symbol);
    if (!this.#copied.has(symbol)) {
      const namespace = `$local${this.#copied.size + 1}`;
      const name = isIdentifier(symbol.name) && symbol.name !== 'default' ? symbol.name : 'Anonymous';
      this.#copied.set(symbol, `${namespace}.${name}`);
      const wasCopyingFromPackage = this.#isCopyingFromPackage;
      this.#isCopyingFromPackage ||= isFromPackage;
      const declaration = copyDeclaration(this.#ts, this.#checker, this, symbol, name);
      this.#isCopyingFromPackage = wasCopyingFromPackage;
      this.copies.push(`declare namespace ${namespace} {\n${declaration.replace(/^/gm, '  ')}\n}`);
    }
    return this.#copied.get(symbol)!;
  }

  /** The type of a whole module, which the checker names by its path without an extension. */
  #nameModule(node: TS.ImportTypeNode): string {
    const { text } = (node.argument as TS.LiteralTypeNode).literal as TS.StringLiteral;
    if (!node.isTypeOf || node.qualifier || text.startsWith('.')) return 'any';
    const module = path.isAbsolute(text) ? this.#names.findModule(text) : `import(${JSON.stringify(text)})`;
    return module ? `(typeof ${module})` : 'any';
  }

  #isPortableKey(name: TS.PropertyName): boolean {
    return !this.#ts.isComputedPropertyName(name) || /^\[(Symbol\.|-)/.test(this.#print(name));
  }
}
