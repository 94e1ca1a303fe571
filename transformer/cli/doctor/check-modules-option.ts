import type * as TS from 'typescript';
import { Project } from '../../integrations/shared/project/project.js';
import { listTestsWithComputedModules } from '../../named-modules/index.js';
import type { ConfigFile } from '../edit/config-file.js';
import { findAll } from '../edit/find-config.js';
import { relativePath } from '../paths.js';
import type { TestRun } from '../runners/runner.js';

/** Says where the option `modules` stands, if no test needs it. Tests that name their modules get them without it. */
export function describeNeedlessOption(run: TestRun): string | undefined {
  const { pkg, runner } = run;
  const project = new Project(pkg.dir);
  const takesOptions = runner.name === 'vitest' || runner.name === 'jest';
  const files = [takesOptions ? runner.findConfig(run) : undefined, project.config.file, ...project.config.bases()];
  const holders = files.filter((file) => file !== undefined && hasOption(pkg.changes.open(file)));
  if (holders.length === 0 || listTestsWithComputedModules(project).length > 0) return undefined;
  const names = holders.map((file) => relativePath(file!)).join(' and ');
  return `no test needs the option "modules": remove it from ${names}`;
}

/** `modules: false` does something of its own, so it does not count. */
function hasOption({ ts, source }: ConfigFile): boolean {
  return findAll(ts, source, ts.isPropertyAssignment).some(
    ({ name, initializer, parent }) =>
      (name as TS.Identifier).text === 'modules' &&
      initializer.kind !== ts.SyntaxKind.FalseKeyword &&
      isOurOptions(ts, parent),
  );
}

/** As in `unprivate({})`, `withUnprivate(config, {})`, `['unprivate/jest', {}]` and the entry of a tsconfig's plugins. */
function isOurOptions(ts: typeof TS, options: TS.ObjectLiteralExpression): boolean {
  const { parent, properties } = options;
  if (ts.isCallExpression(parent)) return /unprivate/i.test(parent.expression.getText());
  const values = properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer);
  const siblings = ts.isArrayLiteralExpression(parent) ? parent.elements : [];
  return [...values, ...siblings].some((node) => ts.isStringLiteralLike(node) && node.text.startsWith('unprivate/'));
}
