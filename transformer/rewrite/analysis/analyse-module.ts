/**
 * `Reflect.onModule` reaches a top-level name through two closures, which read and assign it. No use of the name and
 * no function changes. A `const` becomes a `let`, unless something could tell the difference.
 */
import type * as TS from 'typescript';
import type { FixedReason, ModuleData } from '../../../class-description.js';
import { readPath, unwrap, type ParsedFile } from '../syntax.js';
import { readRune } from './initializers.js';
import { listTopLevelBindings, type AnonymousDefault, type Binding } from './module-declarations.js';
import { readModuleLinks, type ModuleLinks } from './module-links.js';
import { readModuleUsage, type ModuleUsage } from './module-usage.js';

export interface ModulePlan {
  readonly data: ModuleData;
  readonly bindings: readonly Binding[];
  /** The `const` declarations that become `let`. */
  readonly constants: ReadonlySet<TS.VariableDeclarationList>;
  /** It needs a variable, so that importers see what a test assigns. */
  readonly anonymousDefault?: AnonymousDefault;
  /** The anonymous default export is a function that an import cycle could call early, so it must stay hoisted. */
  readonly hoistsDefault: boolean;
  readonly commonJs: ModuleUsage['commonJs'];
}

/** Undefined for a file with nothing to reach, and for a component, whose top level belongs to its framework. */
export function analyseModule(parsed: ParsedFile): ModulePlan | undefined {
  const { ts, file } = parsed;
  if (/\.(vue|svelte|astro|json)$/.test(file.fileName)) return undefined;
  const bindings = listTopLevelBindings(parsed);
  const links = readModuleLinks(parsed);
  const data = describeModule(bindings, links);

  const constants = bindings.filter((binding) => binding.data.readonly);
  const usage = readModuleUsage(parsed, constants);
  if (bindings.length + data.imports.length + data.stars.length === 0 && !usage.commonJs) return undefined;
  for (const binding of bindings) binding.data.fixed ??= findFixedReason(parsed, binding, usage, links);
  // One keyword serves all the names of a declaration.
  const kept = new Map(
    constants.filter(({ data, list }) => list && data.fixed).map(({ data, list }) => [list, data.fixed]),
  );
  for (const { data, list } of constants) data.fixed ??= kept.get(list);

  const anonymousDefault = bindings.find(({ node }) => !ts.isIdentifier(node))?.node as AnonymousDefault | undefined;
  const importsOthers = file.statements.some(
    (node) => (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier,
  );
  return {
    data,
    bindings,
    constants: new Set(constants.flatMap(({ data, list }) => (data.fixed ? [] : list!))),
    anonymousDefault,
    hoistsDefault: importsOthers && anonymousDefault !== undefined && ts.isFunctionDeclaration(anonymousDefault),
    commonJs: links.exports.length > 0 || anonymousDefault ? undefined : usage.commonJs,
  };
}

function describeModule(bindings: readonly Binding[], { imports, stars, exports }: ModuleLinks): ModuleData {
  const data: ModuleData = {
    bindings: bindings.map((binding) => binding.data),
    imports: [...imports],
    stars,
    otherExports: [],
  };
  const byName = new Map(data.bindings.map((binding) => [binding.name, binding]));
  for (const [exported, local] of exports) {
    const binding = byName.get(local);
    const imported = imports.find(({ name }) => name === local);
    if (binding) binding.exports = [...new Set(binding.exports).add(exported)];
    else if (imported)
      data.imports.push({ ...imported, name: exported, original: imported.original ?? local, exported: 1 });
    else data.otherExports.push(exported);
  }
  return data;
}

function findFixedReason(
  parsed: ParsedFile,
  binding: Binding,
  usage: ModuleUsage,
  links: ModuleLinks,
): FixedReason | undefined {
  const { data, initializer } = binding;
  const rune = initializer && readRune(parsed, initializer);
  // Svelte refuses to compile an assignment to these.
  const isExported =
    data.exports ||
    parsed.file.statements.some(
      (node) => parsed.ts.isExportAssignment(node) && readPath(parsed.ts, node.expression)?.join() === data.name,
    );
  if (rune && (rune.name === '$derived' || isExported)) return 'rune';
  // Babel hoists a variable that is never assigned above `jest.mock`, and refuses any other that is not named mock*.
  if (binding.list && usage.inMockFactory.has(data.name) && !/^mock/i.test(data.name)) return 'mock-factory';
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
