import { loadMochaReporter } from '../runtime/runner-hooks.js';

/**
 * `mocha --reporter unprivate/reporter`: progress while tests run, then the failures, warnings and reports.
 * With `--reporter-option verbose` it also lists the skipped tests.
 */
const Reporter: new (runner: object, options?: object) => object = loadMochaReporter();

export = Reporter;
