/** The parts of Vite's and Vitest's types that we use, so that the package depends on neither. */

export interface TransformResult {
  code: string;
  map: string | null;
}

export interface Plugin {
  name: string;
  enforce?: 'pre' | 'post';
  api?: unknown;
  apply?(config: unknown, environment: { command: string }): boolean;
  config?(config: any): void;
  configResolved?(config: any): void;
  configureVitest?(context: any): void;
  watchChange?(file: string): void;
  transform?: {
    order?: 'pre';
    handler(
      this: { getCombinedSourcemap(): object },
      code: string,
      id: string,
    ): TransformResult | undefined | Promise<TransformResult | undefined>;
  };
}

export type KeyGenerator = (module: { id: string }) => string | undefined;

export interface Vitest {
  version?: string;
  config: { watch: boolean };
  vite: { watcher: { on(event: 'all', listener: (event: string, file: string) => void): unknown } };
  invalidateFile(file: string): void;
  /** The module cache of Vitest 4. */
  _fsCache?: { defineCacheKeyGenerator?(generator: KeyGenerator): void };
  /** That of Vitest 5. */
  cache?: { _modules?: { defineCacheKeyGenerator?(projectConfig: object, generator: KeyGenerator): void } };
}

export interface ConfigureVitestContext {
  vitest: Vitest;
  defineCacheKeyGenerator?(generator: KeyGenerator): void;
  experimental_defineCacheKeyGenerator?(generator: KeyGenerator): void;
}

export interface DependencyOptions {
  inline?: true | unknown[];
}

export interface TestConfig {
  root?: string;
  setupFiles?: string | string[];
  globalSetup?: string | string[];
  projects?: unknown;
  workspace?: unknown;
  server?: { deps?: DependencyOptions };
}

export interface UserConfig {
  root?: string;
  plugins?: unknown[];
  optimizeDeps?: { exclude?: string[] };
  test?: TestConfig;
}

export interface ResolvedConfig {
  root: string;
  cacheDir: string;
  server?: { fs: { allow: string[] } };
  plugins: Plugin[];
  test?: TestConfig;
}
