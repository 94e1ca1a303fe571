import { analyseClasses } from '../analysis/analyse-classes.js';
import { analyseModule } from '../analysis/analyse-module.js';
import { createHelpers } from '../helpers.js';
import { applyEdit } from './apply-edit.js';
import { checkEntry, replaceUse } from './apply-module-edit.js';
import { parse, type Language } from './parse.js';
import { registerModule } from './register-module.js';
import { TextEditor } from './text-editor.js';

/** The text back end. Undefined if there is nothing to add. */
export function rewriteText(
  source: string,
  fileName: string,
  options: { modules?: boolean; names?: readonly string[]; language?: Language },
): { code: string; mappings: string } | undefined {
  const parsed = parse(source, fileName, options.language);
  if (!parsed) return undefined;
  // Babel lets a `jest.mock` factory use outer names only if they start with "mock".
  const helpers = createHelpers(parsed, 'mock__unprivate');
  const cx = { ...parsed, editor: new TextEditor(source), use: helpers.use };
  const plan = options.modules ? analyseModule(parsed, { names: options.names ?? [] }) : undefined;
  const registration = plan ? registerModule(cx, plan) : '';
  // From the outside in: a function's body may be a class, and a field's initializer may be an import.
  for (const edit of plan?.entryChecks ?? []) checkEntry(cx, edit);
  for (const edit of analyseClasses(parsed)) applyEdit(cx, edit);
  for (const edit of plan?.replacedUses ?? []) replaceUse(cx, edit);
  const footer = registration + helpers.print();
  return footer ? cx.editor.finish(footer) : undefined;
}
