import { CliError } from '../command.js';
import { relativePath } from '../paths.js';
import type { ChangeSet } from './change-set.js';
import { CannotEdit, tryEdit } from './config-file.js';
import { detectNewline } from './text-file.js';

/** The settings of a tool: a file in JSON, YAML or JavaScript, or one key of it, such as "ava" in package.json. */
export interface Settings {
  readonly file: string;
  readonly key?: string;
}

type Yaml = typeof import('yaml');

/** The strings that a setting holds. Empty if it is missing or computed. */
export function readList(changes: ChangeSet, { file, key }: Settings, name: string): string[] {
  if (!changes.exists(file)) return [];
  if (isYaml(file)) {
    const values = parseYaml(changes, file).toJS() as Record<string, unknown> | null;
    return [values?.[name]].flat().filter((value) => typeof value === 'string');
  }
  return tryEdit(() => changes.open(file).strings(key ? [key, name] : [name])) ?? [];
}

/**
 * Adds a string to a list, unless it is there. Throws `CannotEdit` if the list is computed.
 * @param before - An item of the list that the new one must precede.
 */
export function addToList(changes: ChangeSet, settings: Settings, name: string, value: string, before?: string): void {
  const { file, key } = settings;
  const note = `adds ${value} to "${name}"`;
  if (!isYaml(file))
    return changes.edit(file, note, (config) => config.append(key ? [key, name] : [name], value, before));
  const items = readList(changes, settings, name);
  if (items.includes(value)) return;

  const { isMap, isSeq, isScalar } = require('yaml') as Yaml;
  const document = parseYaml(changes, file);
  const node = document.get(name, true);
  const isPlain = node === undefined ? items.length === 0 : (isSeq(node) || isScalar(node)) && !node.anchor;
  if (!isPlain || (document.contents && !isMap(document.contents)))
    throw new CannotEdit(`"${name}" is not a plain list`);
  const list = isSeq(node) ? node : document.createNode<unknown[]>(items.length > 0 ? [node] : []);
  list.items.splice(before ? items.indexOf(before) : items.length, 0, document.createNode(value) as never);
  document.set(name, list);
  const original = changes.read(file);
  const text = document.toString({
    lineWidth: 0,
    flowCollectionPadding: /\[ /.test(original),
    indent: /^( +)\S/m.exec(original)?.[1]!.length ?? 2,
    indentSeq: !/^- /m.test(original),
  });
  changes.write(file, text.replace(/\r?\n/g, detectNewline(original)), note);
}

/** As `addToList`, but returns false if the list is computed. */
export function tryAddToList(...args: Parameters<typeof addToList>): boolean {
  return tryEdit(() => (addToList(...args), true)) ?? false;
}

function isYaml(file: string): boolean {
  return /\.(ya?ml|taprc)$/.test(file);
}

function parseYaml(changes: ChangeSet, file: string): import('yaml').Document {
  const document = (require('yaml') as Yaml).parseDocument(changes.read(file), { merge: true });
  if (document.errors[0]) throw new CliError(`Cannot read ${relativePath(file)}.`, document.errors[0].message);
  return document;
}
