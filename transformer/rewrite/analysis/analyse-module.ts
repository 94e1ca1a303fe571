/**
 * `Reflect.onModule` reaches a top-level name through two closures, which read and assign it. A `const` becomes a
 * `let`, unless something could tell the difference. What an assignment cannot reach is left to entry-checks.ts and
 * replaced-uses.ts.
 */
import type * as TS from 'typescript';
import type { FixedReason, ImportData, ModuleData } from '../../../class-description.js';
import { readPath, unwrap, type ParsedFile } from '../syntax.js';
import { findAssignedValue, readCommonJsExports, readRequiredBinding, type CommonJsExports } from './commonjs.js';
import type { CheckEntry, CoveredModule, ReplaceUse } from './edits.js';
import { EntryChecks, type EntryOptions } from './entry-checks.js';
import { readRune } from './initializers.js';
import { listTopLevelBindings, type AnonymousDefault, type Binding } from './module-declarations.js';
import { readModuleLinks, type ModuleLinks } from './module-links.js';
import { readModuleUsage, type ModuleUsage } from './module-usage.js';
import { listReferences, type Reference } from './references.js';
import { canBeReplaced, listReplacedUses } from './replaced-uses.js';

export interface ModulePlan {
  readonly data: ModuleData;
  readonly bindings: readonly Binding[];
  /** One use of each import that the runtime reads. */
  readonly imports: readonly TS.Identifier[];
  /** The `const` declarations that become `let`. */
  readonly constants: ReadonlySet<TS.VariableDeclarationList>;
  readonly entryChecks: readonly CheckEntry[];
  readonly replacedUses: readonly ReplaceUse[];
  /** It needs a variable, so that importers see what a test assigns. */
  readonly anonymousDefault?: AnonymousDefault;
  /** The anonymous default export is a function that an import cycle could call early, so it must stay hoisted. */
  readonly hoistsDefault: boolean;
  /** The code of the closures for the exports of a CommonJS module. */
  readonly commonJs?: string;
  /** Whether the module must be registered at its start, since its end may never run. */
  readonly returnsEarly: boolean;
}

/** Undefined for a file with nothing to reach, and for a component, whose top level belongs to its framework. */
export function analyseModule(parsed: ParsedFile, options: CoveredModule & EntryOptions): ModulePlan | undefined {
  const { ts, file } = parsed;
  if (/\.(vue|svelte|astro|json)$/.test(file.fileName)) return undefined;
  const names = new Set(options.names);
  const bindings = listTopLevelBindings(parsed);
  const byName = new Map(bindings.map((binding) => [binding.data.name, binding]));
  const links = readModuleLinks(parsed);
  const namedImports = links.imports.filter(({ name, exported }) => !exported && names.has(name));
  const wanted = new Set([...byName.keys(), ...namedImports.map(({ name }) => name), 'module', 'exports']);
  const references = listReferences(parsed, wanted);
  const anonymousDefault = bindings.find(({ node }) => !ts.isIdentifier(node))?.node as AnonymousDefault | undefined;
  const commonJs = links.exports.length > 0 || anonymousDefault ? undefined : printCommonJsAccess(parsed, references);
  if (bindings.length + links.imports.length + links.stars.length === 0 && !commonJs) return undefined;

  for (const binding of bindings) binding.data.required = readRequiredBinding(ts, binding, byName);
  const exports = commonJs ? readCommonJsExports(parsed, byName) : { exports: [], stars: [] };
  const exported = new Set([...exports.exports, byName.get('default')].flatMap((item) => item?.value ?? []));
  const usage = readModuleUsage(parsed, byName, references, exported);
  const imports = namedImports.flatMap((data) => describeImport(data, references, usage));
  const data = describeModule(bindings, links, exports, usage);
  const importsOthers = file.statements.some(
    (node) => (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier,
  );
  return {
    data,
    bindings,
    imports,
    constants: chooseAssignable(parsed, byName, usage, links),
    entryChecks: addEntryChecks(parsed, bindings, exports, options),
    replacedUses: listReplacedUses(ts, references, byName, links.imports, names),
    anonymousDefault,
    hoistsDefault: importsOthers && anonymousDefault !== undefined && ts.isFunctionDeclaration(anonymousDefault),
    commonJs,
    returnsEarly: usage.returnsEarly,
  };
}

/** Undefined unless the module names its CommonJS exports. */
function printCommonJsAccess({ ts, file }: ParsedFile, references: readonly Reference[]): string | undefined {
  const usesModule =
    references.some(({ name, properties }) => name === 'module' && properties[0] === 'exports') ||
    file.statements.some((node) => ts.isExportAssignment(node) && node.isExportEquals);
  if (usesModule) return '[() => module.exports, v => { module.exports = v; }]';
  return references.some(({ name }) => name === 'exports') ? '[() => exports]' : undefined;
}

/** Notes how an import is used, and returns one of its uses. An import that has none may be a type. */
function describeImport(data: ImportData, references: readonly Reference[], usage: ModuleUsage): TS.Identifier[] {
  const uses = references.filter(({ name }) => name === data.name);
  data.usedBy = uses.some(canBeReplaced) ? 'functions' : uses.length > 0 ? 'load' : 'nothing';
  data.copied = usage.copied.has(data.name) ? 1 : undefined;
  return uses.slice(0, 1).map(({ node }) => node);
}

function describeModule(
  bindings: readonly Binding[],
  links: ModuleLinks,
  commonJs: CommonJsExports,
  usage: ModuleUsage,
): ModuleData {
  const data: ModuleData = {
    bindings: bindings.map((binding) => binding.data),
    imports: [...links.imports],
    stars: [...links.stars, ...commonJs.stars],
    otherExports: [],
    commonJs: commonJs.exports.map((item) => item.data),
  };
  for (const binding of data.bindings) {
    if (usage.assigned.has(binding.name)) binding.reassigned = 1;
    if (usage.copied.has(binding.name)) binding.copied = 1;
  }
  const byName = new Map(data.bindings.map((binding) => [binding.name, binding]));
  const importsByName = new Map(links.imports.map((imported) => [imported.name, imported]));
  for (const [exported, local] of links.exports) {
    const binding = byName.get(local);
    const imported = importsByName.get(local);
    if (binding) binding.exports = [...new Set(binding.exports).add(exported)];
    else if (!imported) data.otherExports.push(exported);
    else data.imports.push({ name: exported, from: imported.from, original: imported.original ?? local, exported: 1 });
  }
  return data;
}

function addEntryChecks(
  parsed: ParsedFile,
  bindings: readonly Binding[],
  { exports }: CommonJsExports,
  options: CoveredModule & EntryOptions,
): CheckEntry[] {
  const checks = new EntryChecks(parsed, options);
  const named = new Set(options.names);
  for (const { data } of exports) if (data.local && named.has(data.key ?? 'default')) named.add(data.local);
  for (const { data } of bindings) if (data.copyOf && named.has(data.name)) named.add(data.copyOf);
  for (const { data, value } of bindings) {
    const isNamed = [data.name, ...(data.exports ?? [])].some((name) => named.has(name));
    data.entry = value && checks.add(findAssignedValue(parsed.ts, value), isNamed);
  }
  for (const { data, value } of exports) data.entry = checks.add(value, named.has(data.key ?? 'default'));
  return checks.edits;
}

/** Notes which names cannot be assigned to, and returns the `const` declarations of the others. */
function chooseAssignable(
  parsed: ParsedFile,
  byName: ReadonlyMap<string, Binding>,
  usage: ModuleUsage,
  links: ModuleLinks,
): Set<TS.VariableDeclarationList> {
  const bindings = [...byName.values()];
  const exportedAsDefault = byName.get('default')?.data.copyOf;
  for (const binding of bindings) {
    const isExported = binding.data.exports !== undefined || binding.data.name === exportedAsDefault;
    binding.data.fixed ??= findFixedReason(parsed, binding, isExported, usage, links);
  }
  const constants = bindings.filter(({ data, list }) => data.readonly && list);
  // One keyword serves all the names of a declaration.
  const kept = new Map(constants.filter(({ data }) => data.fixed).map(({ data, list }) => [list, data.fixed]));
  for (const { data, list } of constants) data.fixed ??= kept.get(list);
  return new Set(constants.flatMap(({ data, list }) => (data.fixed ? [] : list!)));
}

function findFixedReason(
  parsed: ParsedFile,
  binding: Binding,
  isExported: boolean,
  usage: ModuleUsage,
  links: ModuleLinks,
): FixedReason | undefined {
  const { data, initializer } = binding;
  const rune = initializer && readRune(parsed, initializer);
  // Svelte refuses to compile an assignment to these.
  if (rune && (rune.name === '$derived' || isExported)) return 'rune';
  // Babel hoists a variable that is never assigned above `jest.mock`, and refuses any other that is not named mock*.
  if (usage.inMockFactory.has(data.name) && !/^mock/i.test(data.name)) return 'mock-factory';
  if (!data.readonly) return undefined;
  // A `const` without a value is a syntax error, and must stay one.
  if (usage.assigned.has(data.name) || !initializer) return 'assigned';
  // Compilers work out whether an enum member is a string from the constants that it is made of.
  if (usage.inEnum.has(data.name)) return 'enum';
  if (usage.callsEval) return 'eval';
  return initializer && callsFontLoader(parsed.ts, initializer, links) ? 'font' : undefined;
}

/** Next.js insists on `const` for these. */
function callsFontLoader(ts: typeof TS, initializer: TS.Expression, { imports }: ModuleLinks): boolean {
  const call = unwrap(ts, initializer);
  const callee = ts.isCallExpression(call) && readPath(ts, call.expression)?.[0];
  return imports.some(({ name, from }) => name === callee && /^@?next\/font\//.test(from));
}
