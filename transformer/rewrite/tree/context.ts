import type * as TS from 'typescript';
import type { HelperName } from '../helpers.js';
import type { ParsedFile } from '../syntax.js';

/** What every step of the syntax-tree back end needs. */
export interface TreeContext extends ParsedFile {
  readonly factory: TS.NodeFactory;
  readonly context: TS.TransformationContext;
  readonly options: TS.CompilerOptions;
  /** Refers to a helper, which is then declared in the file. `suffix` is appended to its name. */
  use(name: HelperName, suffix?: string): TS.Identifier;
}
