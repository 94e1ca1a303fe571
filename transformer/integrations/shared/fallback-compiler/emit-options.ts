/** Turns the options of a project into those that compile one of its files for this process to run. */
import type * as TS from 'typescript';
import type { Tsconfig } from '../project/tsconfig.js';
import type { Job } from './job.js';

/** The options that change what emitted code does. All others are about checking, or about where files go. */
const SEMANTIC = [
  'alwaysStrict',
  'allowSyntheticDefaultImports',
  'downlevelIteration',
  'emitDecoratorMetadata',
  'esModuleInterop',
  'experimentalDecorators',
  'importHelpers',
  'importsNotUsedAsValues',
  'jsx',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
  'module',
  'moduleDetection',
  'noEmitHelpers',
  'noImplicitUseStrict',
  'preserveValueImports',
  'reactNamespace',
  'strict',
  'strictNullChecks',
  'target',
  'useDefineForClassFields',
  'verbatimModuleSyntax',
];

/** The compiler's functions, not in its declarations, that give the value in effect for an option. */
export interface OptionDefaults {
  getEmitScriptTarget(options: TS.CompilerOptions): TS.ScriptTarget;
  getESModuleInterop(options: TS.CompilerOptions): boolean;
}

const UNKNOWN_OPTION = 5023;
const MISSPELT_OPTION = 5025;

const converted = new WeakMap<Tsconfig, TS.CompilerOptions>();

export function createEmitOptions(ts: typeof TS, config: Tsconfig, job: Job): TS.CompilerOptions {
  if (!converted.has(config)) converted.set(config, convert(ts, config));
  return {
    ...adapt(ts, converted.get(config)!, job),
    allowJs: true,
    isolatedModules: true,
    noCheck: true,
    noLib: true,
    noResolve: true,
    types: [],
    sourceMap: true,
    newLine: ts.NewLineKind.LineFeed,
    suppressOutputPathCheck: true,
  };
}

function adapt(ts: typeof TS, options: TS.CompilerOptions, { format, runner }: Job): TS.CompilerOptions {
  const { ModuleKind, JsxEmit } = ts;
  const { module = ModuleKind.None, jsx = JsxEmit.Preserve } = options;
  const followsNode = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  // Some defaults follow `module`, which we are about to change.
  const defaults = ts as unknown as OptionDefaults;
  const keepsJsx = jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative;
  const ownJsx = options.jsxFactory ? JsxEmit.React : JsxEmit.ReactJSX;
  const ownModule = format === 'module' ? ModuleKind.ESNext : ModuleKind.CommonJS;
  const { ES2022 } = ts.ScriptTarget;
  const target = defaults.getEmitScriptTarget(options);
  return {
    ...options,
    // ESNext keeps decorators and `using`, which Node may lack.
    target: Math.min(target, ES2022),
    useDefineForClassFields: options.useDefineForClassFields ?? target >= ES2022,
    module: followsNode && !runner ? module : ownModule,
    // A bundler makes a default import of CommonJS work, so code that is written for one relies on it.
    esModuleInterop: defaults.getESModuleInterop(options) || module >= ModuleKind.ES2015,
    jsx: keepsJsx ? ownJsx : jsx,
  };
}

function convert(ts: typeof TS, config: Tsconfig): TS.CompilerOptions {
  // A tsconfig that only holds our plugin's entry says no more about compiling than having none does.
  const isBlank = !config.file || (Object.keys(config.options).join() === 'plugins' && !config.bases().length);
  const options: TS.CompilerOptions = !isBlank ? {} : { target: ts.ScriptTarget.ES2022, esModuleInterop: true };
  for (const [name, value] of Object.entries(config.options)) {
    const result = ts.convertCompilerOptionsFromJson({ [name]: toKnownValue(name, value) }, config.dir);
    const problem = result.errors.find((error) => matters(name, error));
    if (problem) {
      const message = ts.flattenDiagnosticMessageText(problem.messageText, '\n');
      throw config.originOf(name).blame(['compilerOptions', name], message);
    }
    if (SEMANTIC.includes(name)) options[name] = result.options[name];
  }
  return options;
}

/** A tsconfig for TypeScript 7 can name editions that the compiler in use has not heard of. */
function toKnownValue(name: string, value: unknown): unknown {
  if (name === 'target' && /^es20(2[3-9]|[3-9]\d)$/i.test(String(value))) return 'esnext';
  return name === 'module' && /^node[2-9]\d$/i.test(String(value)) ? 'nodenext' : value;
}

/** A tsconfig for TypeScript 7 can hold newer options. So an unknown one is an error only if it misspells one we use. */
function matters(name: string, { code, messageText }: TS.Diagnostic): boolean {
  if (code === MISSPELT_OPTION) return SEMANTIC.some((known) => String(messageText).endsWith(`'${known}'?`));
  return code !== UNKNOWN_OPTION && name !== 'lib';
}
