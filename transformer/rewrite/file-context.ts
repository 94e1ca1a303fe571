import type * as TS from 'typescript';

/** The names that the prelude declares in a file. */
export type PreludeName = 'register' | 'building' | 'stubs' | 'method' | 'undecorated' | 'decorator';

/** What every step of the rewrite of one file needs. */
export interface FileContext {
  readonly ts: typeof TS;
  readonly factory: TS.NodeFactory;
  readonly context: TS.TransformationContext;
  readonly options: TS.CompilerOptions;
  readonly file: TS.SourceFile;
  /** Refers to a declaration of the prelude, which is emitted only if something refers to it. */
  use(name: PreludeName): TS.Expression;
}
