import type * as TS from 'typescript';
import { CliError } from '../command.js';
import { formatDiagnostics } from '../tsconfig.js';
import { findExport, unwrap } from './find-config.js';
import { indentAt, insertItem } from './insert-item.js';
import { printProperty, printValue, type Style } from './print-value.js';
import { splice } from './text-file.js';

export type KeyPath = readonly (string | number)[];

/** The file computes what we would have to change. The message says what. */
export class CannotEdit extends Error {}

/** The result of reading or editing a configuration. Undefined if the setting turns out to be computed. */
export function tryEdit<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof CannotEdit) return undefined;
    throw error;
  }
}

/** A configuration in JSON, JavaScript or TypeScript. Edits touch only their own characters, so comments and layout stay. */
export class ConfigFile {
  readonly ts: typeof TS;
  readonly name: string;
  readonly style: Style;
  #source!: TS.SourceFile;

  constructor(ts: typeof TS, name: string, text: string) {
    this.ts = ts;
    this.name = name;
    const json = !/\.[cm]?[jt]s$/.test(name);
    const code = text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '');
    const quote = json ? '"' : (/['"]/.exec(code)?.[0] ?? "'");
    this.style = { json, quote, unit: /^(\t| {2,})\S/m.exec(code)?.[1] ?? '  ' };
    this.text = json && text.trim() === '' ? '{}\n' : text;
  }

  get source(): TS.SourceFile {
    return this.#source;
  }

  get text(): string {
    return this.#source.text;
  }

  set text(text: string) {
    const { ts } = this;
    const kind = this.style.json ? ts.ScriptKind.JSON : undefined;
    this.#source = ts.createSourceFile(this.name, text, ts.ScriptTarget.Latest, true, kind);
    const faults = (this.#source as { parseDiagnostics?: TS.Diagnostic[] }).parseDiagnostics ?? [];
    if (faults.length > 0) throw new CliError(`Cannot read ${this.name}.`, formatDiagnostics(ts, faults.slice(0, 1)));
  }

  /** The expression at a path, or undefined if it is not written there. */
  find(path: KeyPath): TS.Node | undefined {
    const { ts } = this;
    if (path.length === 0) {
      const root = findExport(ts, this.#source, this.style.json);
      const value = root && unwrap(ts, root);
      if (value && ts.isObjectLiteralExpression(value)) return value;
      throw new CannotEdit('its settings are not written out as one object');
    }
    const parent = this.find(path.slice(0, -1));
    const key = path.at(-1)!;
    if (!parent) return undefined;
    if (ts.isArrayLiteralExpression(parent) && typeof key === 'number') {
      return parent.elements[key] && unwrap(ts, parent.elements[key]);
    }
    if (!ts.isObjectLiteralExpression(parent)) throw computed(path.slice(0, -1));
    const property = parent.properties.findLast(({ name }) => (name as TS.Identifier | undefined)?.text === key);
    if (!property) return undefined;
    return unwrap(ts, ts.isPropertyAssignment(property) ? property.initializer : property.name!);
  }

  /** The string at a path, or the strings in the list there. */
  strings(path: KeyPath): string[] {
    const node = this.find(path);
    const nodes = node && this.ts.isArrayLiteralExpression(node) ? node.elements : node ? [node] : [];
    return nodes.filter(this.ts.isStringLiteralLike).map(({ text }) => text);
  }

  /** The keys that are written in the object at a path. */
  keys(path: KeyPath): string[] {
    const node = this.find(path);
    if (node && !this.ts.isObjectLiteralExpression(node)) throw computed(path);
    return node?.properties.flatMap(({ name }) => (name as TS.Identifier | undefined)?.text ?? []) ?? [];
  }

  /** The value at a path of a JSON file. */
  value(path: KeyPath): unknown {
    const node = this.find(path);
    return node && this.ts.parseConfigFileTextToJson(this.name, `{ "value": ${node.getText()} }`).config.value;
  }

  set(path: KeyPath, value: unknown): void {
    const { ts, style } = this;
    const node = this.find(path);
    if (node) {
      const printed = printValue(value, style).replaceAll('\n', `\n${indentAt(this.text, node.getStart())}`);
      this.text = splice(this.text, node.getStart(), node.end, printed);
      return;
    }
    const parent = this.find(path.slice(0, -1)) as TS.ObjectLiteralExpression | TS.ArrayLiteralExpression | undefined;
    const key = String(path.at(-1));
    if (!parent) return this.set(path.slice(0, -1), { [key]: value });
    const isObject = ts.isObjectLiteralExpression(parent);
    if (isObject) this.#checkSpreads(parent, path, -1);
    const item = isObject ? printProperty(key, value, style) : printValue(value, style);
    this.text = insertItem(parent, item, style.unit);
  }

  /**
   * Adds to the list at a path. A missing list is made, and a single string becomes one.
   * @param before - A string in the list that the new item must precede.
   */
  append(path: KeyPath, value: unknown, before?: string): void {
    const { ts } = this;
    const node = this.find(path);
    if (typeof value === 'string' && this.strings(path).includes(value)) return;
    if (!node) return this.set(path, [value]);
    if (ts.isStringLiteralLike(node)) return this.set(path, before ? [value, node.text] : [node.text, value]);
    if (!ts.isArrayLiteralExpression(node)) throw computed(path);
    if (ts.isPropertyAssignment(node.parent)) this.#checkSpreads(node.parent.parent, path, node.pos);
    const next = node.elements.find((item) => ts.isStringLiteralLike(item) && item.text === before);
    this.text = insertItem(node, printValue(value, this.style), this.style.unit, next);
  }

  /** A spread may hold the key too, and one of the two would be lost. */
  #checkSpreads({ properties }: TS.ObjectLiteralExpression, path: KeyPath, after: number): void {
    const spread = properties.find((property) => this.ts.isSpreadAssignment(property) && property.pos > after);
    if (spread) throw new CannotEdit(`"${spread.getText()}" may hold "${path.at(-1)}"`);
  }
}

function computed(path: KeyPath): CannotEdit {
  return new CannotEdit(`"${path.join('.')}" is computed`);
}
