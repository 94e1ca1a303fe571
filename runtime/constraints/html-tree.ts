import { types } from 'node:util';
import { findMatcher } from '../compare/constraint.js';
import { print } from '../compare/print.js';
import { UnprivateError } from '../errors.js';
import type { HtmlTree } from './argument-types.js';
import { isStackOverflow, parseHtml, readAttribute, readText, select, type HtmlParent } from './html-document.js';
import { isPlain } from './kinds.js';
import { containsText } from './text.js';

/** Says where a document first departs from the tree, if it does. */
export function findHtmlMismatch(html: string, tree: HtmlTree): string | undefined {
  try {
    return checkDocument(parseHtml(html), tree);
  } catch (cause) {
    if (!isStackOverflow(cause)) throw cause;
    throw new UnprivateError(
      'The HTML or the tree is nested too deeply: the limit is the call stack, a few thousand levels.',
      {
        hint: 'Check a part of the document.',
        cause,
      },
    );
  }
}

function checkDocument(document: HtmlParent, tree: HtmlTree): string | undefined {
  return findFirst(tree, (selector, expected) => {
    if (expected === false) return checkAbsent(document, selector);
    const below = expected === true ? {} : isPlain(expected) ? (expected as HtmlTree) : { textContent: expected };
    return checkChild(document, selector, below, '');
  });
}

function checkAbsent(parent: HtmlParent, selector: string): string | undefined {
  const { length } = select(parent, selector);
  return length > 0
    ? `"${selector}" finds ${length} element${length > 1 ? 's' : ''}, and should find none.`
    : undefined;
}

function checkChild(parent: HtmlParent, selector: string, tree: HtmlTree, above: string): string | undefined {
  const path = `${above} ${selector}`.trim();
  const found = select(parent, selector);
  if (found.length !== 1) return `"${path}" finds ${found.length} elements, and should find one.`;
  const element = found[0]!;
  return findFirst(tree, (key, expected) => {
    if (isPlain(expected) && key !== 'style') return checkChild(element, key, expected as HtmlTree, path);
    const value = key === 'textContent' ? readText(element) : readAttribute(element, key);
    // `false` may be meant for an element as well as for an attribute. Names like `xml:lang` are no selectors.
    const mayBeElement = expected === false && key !== 'style' && !/^(?:xml|xlink|xmlns):/.test(key);
    if (fits(key, value, expected)) return mayBeElement ? checkAbsent(element, key) : undefined;
    return `The ${key} of "${path}" is ${value === undefined ? 'absent' : print(value)}, and should fit ${print(expected)}.`;
  });
}

function fits(key: string, value: string | undefined, expected: HtmlTree[string]): boolean {
  const constraint = findMatcher(expected);
  if (constraint) return constraint.matches(value);
  if (typeof expected === 'function') return expected(value) === true;
  if (typeof expected === 'boolean') return expected === (key === 'textContent' ? value !== '' : value !== undefined);
  if (value === undefined) return false;
  if (types.isRegExp(expected)) return containsText(value, expected);
  if (Array.isArray(expected)) return expected.every((token: string) => value.split(/\s+/).includes(token));
  if (isPlain(expected)) {
    const style = readStyle(value);
    return Object.entries(expected as HtmlTree).every(([name, wanted]) => fits(name, style.get(name), wanted));
  }
  return key === 'textContent' && expected !== '' ? value.includes(String(expected)) : value === String(expected);
}

function readStyle(style: string): Map<string, string> {
  const declarations = style.matchAll(/([\w-]+)\s*:((?:"[^"]*"|'[^']*'|\([^)]*\)|[^;])*)/g);
  return new Map([...declarations].map(([, name, value]) => [name!, value!.trim()]));
}

function findFirst(
  tree: HtmlTree,
  check: (key: string, expected: HtmlTree[string]) => string | undefined,
): string | undefined {
  for (const [key, expected] of Object.entries(tree)) {
    const reason = check(key, expected);
    if (reason) return reason;
  }
  return undefined;
}
