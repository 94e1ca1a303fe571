import type * as TS from 'typescript';
import { splice } from './text-file.js';

type List = TS.ObjectLiteralExpression | TS.ArrayLiteralExpression;

/** Adds an item to an object or an array, laid out as its neighbours are. No existing character is changed. */
export function insertItem(list: List, item: string, unit: string, before?: TS.Node): string {
  const { text } = list.getSourceFile();
  const items: TS.NodeArray<TS.Node> = 'properties' in list ? list.properties : list.elements;
  const open = list.getStart() + 1;
  const close = list.end - 1;
  const afterComments = text.slice(0, close).trimEnd().length;
  const onLine = (indent: string): string => `\n${item}`.replaceAll('\n', `\n${indent}`);
  const neighbour = before ?? items.at(-1);
  if (!neighbour) {
    const indent = indentAt(text, open);
    if ('elements' in list && open === close) return splice(text, open, open, item.replaceAll('\n', `\n${indent}`));
    const closing = text.slice(afterComments, close).includes('\n') ? '' : `\n${indent}`;
    return splice(text, afterComments, afterComments, onLine(indent + unit) + closing);
  }
  const start = neighbour.getStart();
  const indent = indentAt(text, start);
  const lineBreak = /^(?:\/\*[^]*?\*\/|[^\r\n])*/.exec(text.slice(neighbour.pos, start))![0].length + neighbour.pos;
  if (lineBreak === start) {
    const inline = item.replaceAll('\n', `\n${indent}`);
    return before
      ? splice(text, start, start, `${inline}, `)
      : splice(text, neighbour.end, neighbour.end, `, ${inline}`);
  }
  if (before) return splice(text, lineBreak, lineBreak, `${onLine(indent)},`);
  const added = splice(text, afterComments, afterComments, onLine(indent) + (items.hasTrailingComma ? ',' : ''));
  return items.hasTrailingComma ? added : splice(added, neighbour.end, neighbour.end, ',');
}

/** The indentation of the line that holds a position. */
export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position - 1) + 1))![0];
}
