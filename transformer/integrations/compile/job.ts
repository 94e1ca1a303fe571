export type ModuleFormat = 'module' | 'commonjs';

/** One file to compile. */
export interface Job {
  readonly file: string;
  readonly source: string;
  /** Without one, the file is JavaScript that runs as it is, and nothing but its classes changes. */
  readonly format?: ModuleFormat;
  /** `vite` leaves JSX to the other plugins; `jest` hoists `jest.mock` and turns `import()` into `require`. */
  readonly runner?: 'vite' | 'jest';
}
