/** Parses HTML as a browser does, and finds elements in it. */
import type { Options } from 'css-select';
import type { DefaultTreeAdapterTypes as Html } from 'parse5';
import { print } from '../compare/print.js';
import { UnprivateError } from '../errors.js';
import { loadLate } from '../load-late.js';

/** An element, or the document or fragment that holds them all. */
export type HtmlParent = Html.ParentNode;
export type HtmlElement = Html.Element;

type Adapter = NonNullable<Options<Html.Node, HtmlParent>['adapter']>;

/** The elements that a parser adds where their tags are left out. */
const IMPLIED = new Set(['html', 'head', 'body', 'tbody', 'colgroup', 'tr']);

/** The content of a `<template>` has no parent of its own. */
const templatesByContent = new WeakMap<Html.Node, HtmlElement>();

/** A text with no doctype, `<html>`, `<head>` or `<body>` is a fragment, which may start with any tag, even `<td>`. */
export function parseHtml(html: string): HtmlParent {
  const { parse, parseFragment, defaultTreeAdapter } = loadLate(() => require('parse5')) as typeof import('parse5');
  const setTemplateContent = (template: Html.Template, content: Html.DocumentFragment): void => {
    template.content = content;
    templatesByContent.set(content, template);
  };
  const options = {
    sourceCodeLocationInfo: true,
    // With scripting, the inside of <noscript> is text.
    scriptingEnabled: false,
    treeAdapter: { ...defaultTreeAdapter, setTemplateContent },
  };
  const document = parse(html, options);
  const hasDoctype = document.childNodes.some(({ nodeName }) => nodeName === '#documentType');
  const outerElements = listElements(document).flatMap((root) => [root, ...listElements(root)]);
  return hasDoctype || !outerElements.every(isImplied) ? document : parseFragment(html, options);
}

/**
 * The elements that a selector finds in a browser. If there are none, those that it finds in the tags as they are
 * written, so that `table > tr` needs no `tbody`, and the content of a `<template>` can be reached.
 */
export function select(parent: HtmlParent, selector: string): HtmlElement[] {
  const { selectAll } = loadLate(() => require('css-select')) as typeof import('css-select');
  const scoped = selector.trimStart().startsWith('>') ? `:scope ${selector}` : selector;
  try {
    const found = selectAll(scoped, parent, AS_PARSED);
    return (found.length > 0 ? found : selectAll(scoped, parent, AS_WRITTEN)) as HtmlElement[];
  } catch (cause) {
    if (isStackOverflow(cause)) throw cause;
    throw new UnprivateError(`${print(selector)} is not a CSS selector.`, { hint: (cause as Error).message, cause });
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

export function listElements(parent: HtmlParent): HtmlElement[] {
  return parent.childNodes.filter((node) => 'tagName' in node);
}

export function listAttributes(parent: HtmlParent): [name: string, value: string][] {
  const attributes = 'attrs' in parent ? parent.attrs : [];
  return attributes.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]);
}

export function readAttribute(parent: HtmlParent, name: string): string | undefined {
  return listAttributes(parent).find(([own]) => own.toLowerCase() === name.toLowerCase())?.[1];
}

/** The text inside an element, trimmed, with each run of white space and each `<br>` as one space. */
export function readText(element: HtmlElement): string {
  return joinText(element).replace(/\s+/g, ' ').trim();
}

function joinText(node: Html.Node): string {
  if ('value' in node) return node.value;
  return node.nodeName === 'br' ? '\n' : listWrittenChildren(node).map(joinText).join('');
}

function isImplied(node: Html.Node): boolean {
  return IMPLIED.has(node.nodeName) && !node.sourceCodeLocation;
}

function listChildren(node: Html.Node): Html.Node[] {
  return 'childNodes' in node ? node.childNodes : [];
}

function findParent(node: Html.Node): Html.Node | null {
  return 'parentNode' in node ? node.parentNode : null;
}

function listWrittenChildren(node: Html.Node): Html.Node[] {
  const children = listChildren('content' in node ? node.content : node);
  return children.flatMap((child) => (isImplied(child) ? listWrittenChildren(child) : child));
}

function findWrittenParent(node: Html.Node): Html.Node | null {
  const parent = findParent(node);
  if (!parent) return null;
  return templatesByContent.get(parent) ?? (isImplied(parent) ? findWrittenParent(parent) : parent);
}

function createAdapter(getChildren: typeof listChildren, getParent: typeof findParent): Adapter {
  return {
    getChildren,
    getParent,
    getSiblings(node) {
      const parent = getParent(node);
      return parent ? getChildren(parent) : [node];
    },
    // The document counts as an element, so that it can be the `:scope` of a selector.
    isTag: (node): node is HtmlParent => 'childNodes' in node,
    getName: ({ nodeName }) => nodeName.toLowerCase(),
    getText: joinText,
    getAttributeValue: readAttribute,
    hasAttrib: (element, name) => readAttribute(element, name) !== undefined,
    removeSubsets: (nodes) => nodes,
  };
}

const AS_PARSED = { adapter: createAdapter(listChildren, findParent) };

/** Only in `xmlMode` does css-select look inside a `<template>`. */
const AS_WRITTEN = {
  adapter: createAdapter(listWrittenChildren, findWrittenParent),
  xmlMode: true,
  lowerCaseTags: true,
};
