import type * as TS from 'typescript';

/** The editor's own copy of TypeScript, and the program as it is now. */
export interface Context {
  readonly ts: typeof TS;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
}

/** Where a name is looked up: among the members of a type, or among the top-level names of a module. */
export type Owner = { readonly type: TS.Type } | { readonly module: TS.SourceFile };

/** Whether a declaration is part of the types of unprivate, wherever the project has installed it. */
export function isOurs({ program }: Context, declaration: TS.Node | undefined): boolean {
  const fileName = declaration?.getSourceFile().fileName ?? '';
  const end = fileName.lastIndexOf('/dist/runtime/');
  return end >= 0 && Boolean(program.getSourceFile(`${fileName.slice(0, end)}/dist/runtime/reflect/member-types.d.ts`));
}

/** The first answer for a type, the parts of an intersection, and the classes that they extend. */
export function searchType<Found>(
  context: Context,
  type: TS.Type,
  read: (part: TS.Type) => Found | undefined,
): Found | undefined {
  const { checker } = context;
  const found = read(type);
  if (found) return found;
  const declared = (type as TS.TypeReference).target ?? type;
  const parents = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  const constraint = type.isTypeParameter() ? checker.getBaseConstraintOfType(type) : undefined;
  for (const part of type.isUnionOrIntersection() ? type.types : constraint ? [constraint] : parents) {
    const inPart = searchType(context, part, read);
    if (inPart) return inPart;
  }
  return undefined;
}
