/** The parts of Jest's types that we use, so that the package does not depend on Jest. */
import type { IntegrationOptions } from '../shared/options.js';

/** A value of `transform` in a Jest config: the name of a transformer, alone or with its options. */
export type TransformEntry = string | [name: string, options?: unknown];

/** The options that stand beside `"unprivate/jest"` in `transform`. */
export interface JestOptions extends IntegrationOptions {
  /**
   * The transformer that compiles the file after the rewrite, or `false` for a file that needs no compiler.
   * Without this option, unprivate compiles the file with TypeScript.
   */
  transformer?: TransformEntry | false;
}

export interface JestConfig {
  rootDir?: string;
  preset?: string | null;
  transform?: Record<string, TransformEntry>;
  setupFilesAfterEnv?: string[];
  projects?: (string | JestConfig)[];
}

export interface TransformOptions {
  config: {
    rootDir: string;
    globals?: Record<string, unknown>;
    transform?: [pattern: string, path: string, options?: object][];
  };
  configString: string;
  /** Whether coverage is on, with either provider. */
  collectCoverage?: boolean;
  /** Whether this file gets Istanbul's counters. */
  instrument: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

export interface TransformResult {
  code: string;
  map?: object | string | null;
}

type Hook<Result> = (source: string, file: string, options: TransformOptions) => Result;

export interface Transformer {
  /** Whether the transformer adds the coverage counters itself. Otherwise Jest adds them to its output. */
  readonly canInstrument?: boolean;
  getCacheKey?: Hook<string>;
  getCacheKeyAsync?: Hook<Promise<string>>;
  process?: Hook<TransformResult>;
  processAsync?: Hook<Promise<TransformResult>>;
}
