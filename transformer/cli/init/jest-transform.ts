import type * as TS from 'typescript';
import { CannotEdit, type ConfigFile, type KeyPath } from '../edit/config-file.js';
import { findAll } from '../edit/find-config.js';
import { splice } from '../edit/text-file.js';

export const JEST_HOST = 'unprivate/jest';
export const TYPESCRIPT_FILES = '^.+\\.[cm]?tsx?$';

const AST_TRANSFORMERS = { astTransformers: { before: [JEST_HOST] } };

/** One of ts-jest's functions that make a preset. */
export function isPresetCall(ts: typeof TS, node: TS.Node): node is TS.CallExpression {
  return ts.isCallExpression(node) && /\bcreate(Default|JsWith)\w*Preset$/.test(node.expression.getText());
}

/**
 * Hands ts-jest our transformer, so that it keeps its options and its type check. With any other compiler, ours takes
 * the TypeScript files.
 * @returns The compiler that no longer sees them.
 */
export function addTransform(config: ConfigFile): string | undefined {
  const keys = config.keys([]).includes('transform') && !isFromPreset(config) ? config.keys(['transform']) : [];
  const compilerOf = (key: string): string => config.strings(['transform', key])[0] ?? '';
  const forTypeScript = keys.filter((key) => ['a.ts', 'a.tsx'].some((file) => matches(key, file)));
  const tsJest = forTypeScript.filter((key) => /\bts-jest\b/.test(config.find(['transform', key])!.getText()));
  if (tsJest.length > 0) return void tsJest.forEach((key) => extendEntry(config, ['transform', key]));
  if (forTypeScript.length === 0 && extendPresetCall(config)) return undefined;

  const preset = config.find(['preset']) && (config.strings(['preset'])[0] ?? 'computed');
  if (preset?.startsWith('ts-jest') && forTypeScript.length === 0) {
    // Entries of the configuration come before those of its preset, so the pattern is the preset's own.
    const files = preset.includes('js-with-ts') ? '^.+\\.m?[tj]sx?$' : '^.+\\.m?tsx?$';
    const options = { ...(preset.includes('esm') ? { useESM: true } : {}), ...AST_TRANSFORMERS };
    return void config.set(['transform', files], ['ts-jest', options], true);
  }
  const previous = forTypeScript[0] === undefined ? (preset ?? 'babel-jest') : compilerOf(forTypeScript[0]);
  if (!/^(babel-jest|@swc\/jest|@swc-node\/jest|esbuild-jest)$/.test(previous)) {
    throw new CannotEdit(
      `its TypeScript goes through "${previous || 'a computed transform'}", which the tests may need`,
    );
  }
  // Without a "transform", Jest gives JavaScript to Babel. With one it does not.
  if (!config.find(['transform']))
    config.set(['transform'], { [TYPESCRIPT_FILES]: JEST_HOST, '\\.[jt]sx?$': 'babel-jest' });
  else config.set(['transform', TYPESCRIPT_FILES], JEST_HOST, true);
  return previous;
}

function matches(pattern: string, file: string): boolean {
  try {
    return new RegExp(pattern).test(`/src/${file}`);
  } catch {
    throw new CannotEdit(`"${pattern}" is not a regular expression`);
  }
}

function isFromPreset(config: ConfigFile): boolean {
  const node = config.find(['transform'])!;
  return config.ts.isPropertyAccessExpression(node) && isPresetCall(config.ts, node.expression);
}

function extendEntry(config: ConfigFile, entry: KeyPath): void {
  const node = config.find(entry)!;
  if (config.ts.isStringLiteralLike(node)) config.set(entry, [node.text, AST_TRANSFORMERS]);
  else if (!config.find([...entry, 1])) config.set([...entry, 1], AST_TRANSFORMERS);
  else config.append([...entry, 1, 'astTransformers', 'before'], JEST_HOST);
}

function extendPresetCall(config: ConfigFile): boolean {
  const { ts, findRoot } = config;
  const findCalls = (source: TS.SourceFile): TS.CallExpression[] =>
    findAll(ts, source, (node) => isPresetCall(ts, node));
  const [call, another] = findCalls(config.source);
  if (!call) return false;
  if (another) throw new CannotEdit('it makes more than one ts-jest preset');
  if (call.arguments.length === 0) config.text = splice(config.text, call.end - 1, call.end - 1, '{}');
  config.findRoot = (source) => findCalls(source)[0]!.arguments[0];
  config.append(['astTransformers', 'before'], JEST_HOST);
  config.findRoot = findRoot;
  return true;
}
