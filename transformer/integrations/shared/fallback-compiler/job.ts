export type ModuleFormat = 'module' | 'commonjs';

/** One file to compile. */
export interface Job {
  readonly file: string;
  readonly source: string;
  readonly format: ModuleFormat;
  /** For Jest, `jest.mock` is hoisted and `import()` becomes `require`. */
  readonly runner?: 'jest';
}
