/** An expression, which is printed as it is. */
export class Code {
  constructor(readonly text: string) {}
}

/** How a file spells its values. */
export interface Style {
  readonly json: boolean;
  readonly quote: string;
  /** One level of indentation. */
  readonly unit: string;
}

const LONGEST_INLINE = 72;

/** Prints a value on one line if it is short, and else with one item a line. */
export function printValue(value: unknown, style: Style): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string' && style.quote === "'" && !/['"]/.test(value))
    return `'${JSON.stringify(value).slice(1, -1)}'`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((item) => printValue(item, style))
    : Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : printProperty(key, item, style)));
  const inline = items.join(', ');
  if (inline.length <= LONGEST_INLINE && !inline.includes('\n'))
    return isList ? `[${inline}]` : inline ? `{ ${inline} }` : '{}';
  const lines = (items.join(',\n') + (style.json ? '' : ',')).replace(/^/gm, style.unit);
  return isList ? `[\n${lines}\n]` : `{\n${lines}\n}`;
}

export function printProperty(key: string, value: unknown, style: Style): string {
  return `${!style.json && /^[a-z]\w*$/i.test(key) ? key : printValue(key, style)}: ${printValue(value, style)}`;
}
