import { inspect, types } from 'node:util';
import type { Content } from './built-in-content.js';
import {
  readDisplayParts,
  printContent,
  readField,
  readLabel,
  type Field,
  type DisplayParts,
} from './display-parts.js';
import { printMarkup } from './dom-nodes.js';

export interface Limits {
  readonly depth: number;
  /** Elements, entries or fields of one object. */
  readonly items: number;
  /** Characters of one string. */
  readonly string: number;
  /** Characters in all, roughly. */
  readonly total: number;
  /** Columns up to which an object stays on one line. */
  readonly width: number;
}

/** Writes one value in the notation of `util.inspect`, which itself can neither show `#fields` nor bound its output. */
export class Printer {
  readonly #limits: Limits;
  readonly #ancestors: object[] = [];
  readonly #references = new Map<object, number>();
  #budget: number;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#budget = limits.total;
  }

  print(value: unknown): string {
    if (typeof value === 'string') return this.#spend(printString(value, this.#limits.string));
    if (Object(value) !== value) return this.#spend(shorten(inspect(value), this.#limits.string));
    const object = value as object;
    if (this.#ancestors.includes(object)) {
      if (!this.#references.has(object)) this.#references.set(object, this.#references.size + 1);
      return this.#spend(`[Circular *${this.#references.get(object)}]`);
    }
    this.#ancestors.push(object);
    try {
      const label = readLabel(object) ?? (typeof object === 'function' ? printFunction(object) : undefined);
      const text = label === undefined ? this.#printObject(object) : this.#spend(label);
      return this.#references.has(object) ? `<ref *${this.#references.get(object)}> ${text}` : text;
    } catch {
      // A revoked proxy, or a trap that throws.
      return this.#spend('[unreadable]');
    } finally {
      this.#ancestors.pop();
    }
  }

  #printObject(object: object): string {
    const parts = readDisplayParts(object);
    const { info, content } = parts;
    const isList = Array.isArray(object) || content.kind === 'numbers';
    const head = this.#spend(this.#printHead(object, parts));
    const fields = parts.fields.filter(({ key }) => content.kind !== 'error' || (key !== 'name' && key !== 'message'));
    if (fields.length === 0 && ['value', 'error', 'node', 'unreadable'].includes(content.kind)) return head;
    if (this.#ancestors.length > this.#limits.depth) return this.#spend(`[${info.name || 'Object'}]`);
    const items = [
      ...this.#printElements(object, content),
      ...this.#list(fields, fields.length, (field) => `${this.#printKey(field)}: ${this.#printField(field)}`),
    ];
    const [open, close] = isList ? '[]' : '{}';
    const start = head ? `${head} ${open}` : open;
    if (items.length === 0) return `${start}${close}`;
    const line = `${start} ${items.join(', ')} ${close}`;
    if (line.length <= this.#limits.width && !line.includes('\n')) return line;
    const rows = isList ? fillRows(items, this.#limits.width) : items;
    return `${start}\n  ${rows.join(',\n').replaceAll('\n', '\n  ')}\n${close}`;
  }

  #printHead(object: object, { info, content, fields }: DisplayParts): string {
    switch (content.kind) {
      case 'none':
        if (info.name === 'Array') return '';
        if (Object.hasOwn(object, 'callee') && Object.hasOwn(object, Symbol.iterator)) return '[Arguments]';
        return types.isProxy(object) && info.name ? `Proxy of ${info.name}` : info.name;
      case 'value':
        return printContent(object, info, content.value);
      case 'node':
        return shorten(`${info.name}(${printMarkup(object)})`, this.#limits.string);
      case 'numbers':
        return `${info.name}(${content.numbers.length})`;
      case 'map':
      case 'set':
        return `${info.name}(${content.collection.size})`;
      case 'error': {
        const [name, message] = ['name', 'message'].map((key) => fields.find((field) => field.key === key)!);
        const alias = typeof name!.value === 'string' && ![info.name, 'Error'].includes(name!.value);
        return `${info.name}${alias ? ` [${String(name!.value)}]` : ''}(${this.#printField(message!)})`;
      }
      default:
        // Node can look into an iterator of a Map or Set without using it up.
        if (!types.isMapIterator(object) && !types.isSetIterator(object)) return `[${info.name}]`;
        return shorten(inspect(object, { depth: 1, customInspect: false, breakLength: Infinity }), this.#limits.string);
    }
  }

  #printElements(object: object, content: Content): string[] {
    if (content.kind === 'map') {
      const { collection } = content;
      return this.#list(collection, collection.size, ([key, value]) => `${this.print(key)} => ${this.print(value)}`);
    }
    if (content.kind === 'set')
      return this.#list(content.collection, content.collection.size, (item) => this.print(item));
    if (content.kind === 'numbers')
      return this.#list<unknown>(content.numbers, content.numbers.length, (item) => this.print(item));
    if (!Array.isArray(object)) return [];
    return this.#list(Array.prototype.keys.call(object), object.length, (index) =>
      Object.hasOwn(object, index) ? this.#printField(readField(object, String(index))) : this.#spend('<empty>'),
    );
  }

  #list<T>(items: Iterable<T>, count: number, printItem: (item: T) => string): string[] {
    const printed: string[] = [];
    for (const item of items) {
      if (printed.length >= this.#limits.items || this.#budget <= 0)
        return [...printed, `… ${count - printed.length} more`];
      // The separator and the indentation.
      this.#budget -= 2 * this.#ancestors.length;
      printed.push(printItem(item));
    }
    return printed;
  }

  #printKey({ key, isHashPrivate }: Field): string {
    if (typeof key === 'symbol') return `[${this.print(key)}]`;
    return isHashPrivate || /^[\p{ID_Start}$_][\p{ID_Continue}$]{0,200}$/u.test(key)
      ? this.#spend(key)
      : this.print(key);
  }

  #printField({ value, accessor }: Field): string {
    return accessor ? this.#spend(accessor) : this.print(value);
  }

  #spend(text: string): string {
    this.#budget -= text.length;
    return text;
  }
}

function printString(text: string, limit: number): string {
  const quote = (part: string): string => inspect(part, { breakLength: Infinity, maxStringLength: null });
  if (text.length <= limit) return quote(text);
  const half = Math.floor(limit / 2);
  return `${quote(text.slice(0, half))} … ${text.length - 2 * half} more characters … ${quote(text.slice(-half))}`;
}

function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

function printFunction(callable: Function): string {
  const { value } = readField(callable, 'name');
  const name = typeof value === 'string' && value !== '' ? value : undefined;
  if (/^class\b/.test(Function.prototype.toString.call(callable))) return `[class ${name ?? '(anonymous)'}]`;
  return name ? `[Function: ${name}]` : '[Function (anonymous)]';
}

/** Short elements share a line. */
function fillRows(items: readonly string[], width: number): readonly string[] {
  if (items.some((item) => item.length > 16 || item.includes('\n'))) return items;
  const rows: string[] = [];
  for (const item of items) {
    if (rows.length > 0 && rows.at(-1)!.length + item.length + 2 <= width) rows[rows.length - 1] += `, ${item}`;
    else rows.push(item);
  }
  return rows;
}
