import type { Helpers } from '../helpers.js';
import type { ParsedFile } from '../syntax.js';
import type { TextEditor } from './text-editor.js';

/** What every step of the text back end needs. */
export interface TextContext extends ParsedFile {
  readonly editor: TextEditor;
  readonly use: Helpers['use'];
}
