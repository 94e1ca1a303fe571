/**
 * Works out, from the text of one file, what an expression may hold. In
 *
 *     let prices;
 *     beforeEach(async () => { prices = await import('../src/price.js'); });
 *
 * `prices` holds `{ kind: 'module', specifier: '../src/price.js' }`. What cannot be traced holds nothing.
 */
import type * as TS from 'typescript';
import { readName, readPath, unwrap, walk, type ParsedFile } from '../syntax.js';
import { readNameSources, type NameSource } from './name-sources.js';

/** A module, or with `member` one of its exports, which may be a module in turn. */
export interface ModuleReference {
  readonly specifier: string;
  readonly member?: string;
}

export type Value =
  | { readonly kind: 'text'; readonly text: string }
  | ({ readonly kind: 'module' } & ModuleReference)
  | { readonly kind: 'reflector'; readonly call: TS.CallExpression }
  | { readonly kind: 'literal'; readonly node: TS.ArrayLiteralExpression | TS.ObjectLiteralExpression }
  | { readonly kind: 'function'; readonly node: TS.FunctionLikeDeclaration };

export type Trace = (node: TS.Node | undefined) => Value[];

/** Calls that take the path of a module, or a module, and whose result stands for the same. */
const PASSES_ON = new Set(
  'resolve URL fileURLToPath pathToFileURL String all mocked normalize freeze __importStar __importDefault __toESM'.split(
    ' ',
  ),
);
const LOADERS = new Set(['require', 'requireActual', 'requireMock', 'importActual', 'importMock']);
const OWN_FOLDER = new Set(['__dirname', 'import.meta.dirname', 'import.meta.dir']);

/** Keeps the product of several templates, and a long chain of `+`, small. */
const MOST_TEXTS = 200;
const MOST_DEPTH = 100;
/** In a bundle, where one name has hundreds of sources, the values would multiply at each step. */
const MOST_VALUES = 200;

export function createTrace(parsed: ParsedFile): Trace {
  const { ts } = parsed;
  const sourcesOf = readNameSources(parsed);
  const known = new Map<TS.Node, Value[]>();
  let depth = 0;

  const trace: Trace = (node) => {
    if (!node || depth > MOST_DEPTH) return [];
    if (!known.has(node)) {
      // A value that depends on itself adds nothing to itself.
      known.set(node, []);
      depth++;
      known.set(node, [...new Set(traceNode(unwrap(ts, node as TS.Expression)))].slice(0, MOST_VALUES));
      depth--;
    }
    return known.get(node)!;
  };

  function traceNode(node: TS.Expression): Value[] {
    if (ts.isStringLiteralLike(node)) return [toText(node.text)];
    if (isOwnFolder(parsed, node)) return [toText('.')];
    if (ts.isIdentifier(node)) return sourcesOf(node).flatMap(traceSource);
    if (ts.isAwaitExpression(node)) return trace(node.expression);
    if (ts.isConditionalExpression(node)) return [...trace(node.whenTrue), ...trace(node.whenFalse)];
    if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return [{ kind: 'literal', node }];
    if (ts.isFunctionLike(node)) return [{ kind: 'function', node: node as TS.FunctionLikeDeclaration }];
    if (ts.isPropertyAccessExpression(node)) return readKey(trace(node.expression), ts.idText(node.name));
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return traceCall(node);
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap(({ expression, literal }) => [
        trace(expression),
        [toText(literal.text)],
      ]);
      return join([[toText(node.head.text)], ...spans], '');
    }
    if (!ts.isBinaryExpression(node)) return [];
    const sides = [trace(node.left), trace(node.right)];
    return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? join(sides, '') : sides.flat();
  }

  function traceSource({ from, keys }: NameSource): Value[] {
    return keys.reduce(readKey, 'kind' in from ? trace(from) : [{ kind: 'module', specifier: from.specifier }]);
  }

  function readKey(values: Value[], key: string | number): Value[] {
    return values.flatMap((value): Value[] => {
      if (value.kind === 'text') return key === 'href' || key === 'pathname' ? [value] : [];
      if (value.kind === 'module') {
        const isWhole = value.member === undefined || value.member === 'default';
        return isWhole && typeof key === 'string' ? [{ ...value, member: key }] : [];
      }
      if (value.kind !== 'literal') return [];
      if (ts.isArrayLiteralExpression(value.node)) {
        return value.node.elements.flatMap((item, index) => (key === '*' || key === index ? trace(item) : []));
      }
      const property = value.node.properties.find(({ name }) => name && readName(ts, name) === key);
      if (property && ts.isPropertyAssignment(property)) return trace(property.initializer);
      return trace(property && ts.isShorthandPropertyAssignment(property) ? property.name : property);
    });
  }

  function traceCall(call: TS.CallExpression | TS.NewExpression): Value[] {
    const callee = unwrap(ts, call.expression);
    const name = readCalleeName(ts, call);
    const args = (call.arguments ?? []).map(trace);
    const [first = []] = args;
    if (name === 'onModule') return [{ kind: 'reflector', call: call as TS.CallExpression }];
    if (callee.kind === ts.SyntaxKind.ImportKeyword || LOADERS.has(name)) return first.flatMap(toModule);
    if ((name === 'join' || name === 'resolve') && args.length > 1) {
      // An unknown start, such as the root of the project, leaves a path that is matched by its end.
      return join(first.length > 0 ? args : args.slice(1), '/');
    }
    if (PASSES_ON.has(name)) return first;
    const receiver = ts.isPropertyAccessExpression(callee) ? trace(callee.expression) : [];
    if (name === 'toString' || name.startsWith('setPropert')) return receiver;
    const results = trace(callee).flatMap((value) => (value.kind === 'function' ? traceResults(value.node) : value));
    // A loader of another name, such as `importFresh('../src/price.js')`.
    const paths = first.filter((value) => value.kind === 'text' && value.text.startsWith('.'));
    return [...results, ...paths.flatMap(toModule)];
  }

  function traceResults({ body }: TS.FunctionLikeDeclaration): Value[] {
    if (!body || !ts.isBlock(body)) return trace(body);
    const results: Value[] = [];
    walk(ts, body, (node) => {
      if (ts.isReturnStatement(node)) results.push(...trace(node.expression));
      return !ts.isFunctionLike(node);
    });
    return results;
  }

  // A function stands for its results, so that a helper can export one that loads a module.
  return (node) => trace(node).flatMap((value) => (value.kind === 'function' ? traceResults(value.node) : value));
}

/** `stub` for `stub()`, `a.b().stub()` and `new a.stub()`. Empty if the callee has no name. */
export function readCalleeName(ts: typeof TS, call: TS.CallExpression | TS.NewExpression): string {
  const callee = unwrap(ts, call.expression);
  if (ts.isPropertyAccessExpression(callee)) return ts.idText(callee.name);
  return ts.isIdentifier(callee) ? ts.idText(callee) : '';
}

function isOwnFolder({ ts }: ParsedFile, node: TS.Expression): boolean {
  const isMeta = ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression);
  return OWN_FOLDER.has(isMeta ? `import.meta.${ts.idText(node.name)}` : (readPath(ts, node)?.join('.') ?? ''));
}

function toText(text: string): Value {
  return { kind: 'text', text };
}

function toModule(value: Value): Value[] {
  return value.kind === 'text' ? [{ kind: 'module', specifier: value.text }] : [];
}

/** Every text that takes one value of each part. */
function join(parts: Value[][], separator: string): Value[] {
  const texts = parts.map((values) => values.flatMap((value) => (value.kind === 'text' ? value.text : [])));
  const combine = (starts: string[], ends: string[]): string[] =>
    starts.flatMap((start) => ends.map((end) => start + separator + end)).slice(0, MOST_TEXTS);
  return texts.reduce(combine).map(toText);
}
