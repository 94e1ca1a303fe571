/** For `setupFiles` in Vitest: ends each test and suite. The plugin of `unprivate/vitest` adds it. */
// @ts-ignore Vitest is the user's dependency, not ours.
import * as vitest from 'vitest';
import { connectVitestMocks, installVitestHooks } from '../runtime/runner-hooks.js';

const { beforeAll, expect, TestRunner, vi } = vitest as any;

// Vitest 4.1 replaced `vitest/suite` by `TestRunner`. The name is in a variable so that Vite does not look for it in
// version 5, and a browser reaches a package through Vite's `/@id/`.
const suiteModule = `${'__vitest_browser__' in globalThis ? '/@id/' : ''}vitest/suite`;
const { getHooks, getFn, setFn } = TestRunner
  ? ({ getHooks: TestRunner.getSuiteHooks } as any)
  : await import(/* @vite-ignore */ suiteModule);

installVitestHooks({ beforeAll, getHooks, getFn, setFn });
connectVitestMocks({ vi, expect });
