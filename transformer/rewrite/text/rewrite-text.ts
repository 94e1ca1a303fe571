import { analyseClasses } from '../analysis/analyse-classes.js';
import { analyseModule } from '../analysis/analyse-module.js';
import { createHelpers } from '../helpers.js';
import { applyEdit } from './apply-edit.js';
import { checkEntry, replaceUse } from './apply-module-edit.js';
import { parse, type Language } from './parse.js';
import { registerModule } from './register-module.js';
import { TextEditor } from './text-editor.js';

/** The output suits every compiler, target and kind of decorators, so no compiler option is needed. */
export interface RewriteOptions {
  /** Whether `Reflect.onModule` may reach the top-level declarations of this file. */
  modules?: boolean;
  /** The members that tests name. Of the imports, only these can be replaced. */
  names?: readonly string[];
  /** Whether Istanbul will see the file as CommonJS, where `export default value` has become a statement. */
  isMeasuredAsCommonJs?: boolean;
  /** @defaultValue what the extension of the file says, else `'ts'` */
  language?: Language;
}

/** The text back end. Undefined if there is nothing to add. */
export function rewriteText(
  source: string,
  fileName: string,
  options: RewriteOptions,
): { code: string; mappings: string } | undefined {
  const parsed = parse(source, fileName, options.language);
  if (!parsed) return undefined;
  // Babel lets a `jest.mock` factory use outer names only if they start with "mock".
  const helpers = createHelpers(parsed, 'mock__unprivate');
  const cx = { ...parsed, editor: new TextEditor(source), use: helpers.use };
  const plan = options.modules ? analyseModule(parsed, { names: options.names ?? [] }) : undefined;
  const registration = plan ? registerModule(cx, plan, options.isMeasuredAsCommonJs) : '';
  // From the outside in: a function's body may be a class, and a field's initializer may be an import.
  for (const edit of plan?.entryChecks ?? []) checkEntry(cx, edit);
  for (const edit of analyseClasses(parsed)) applyEdit(cx, edit);
  for (const edit of plan?.replacedUses ?? []) replaceUse(cx, edit);
  const footer = registration + helpers.print();
  return footer ? cx.editor.finish(footer) : undefined;
}
