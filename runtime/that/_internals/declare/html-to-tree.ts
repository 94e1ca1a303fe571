import type { HTMLElement } from 'node-html-parser';
import { parseHtml } from '../../../constraints/html-tree.js';
import { UnprivateError } from '../../../errors.js';

/** The argument of `htmlMatchesArray` that describes a whole document. */
export function htmlToTree(html: string): object {
  const document = parseHtml(html);
  if (document.children.length > 0) return childrenToTree(document);
  throw new UnprivateError("declare('html') found no element in the string.", {
    hint: 'Call declare() with no argument.',
  });
}

function childrenToTree(parent: HTMLElement): object {
  const entries = parent.children.map((element) => {
    const twins = parent.children.filter(({ localName }) => localName === element.localName);
    const position = twins.length > 1 ? `:nth-of-type(${twins.indexOf(element) + 1})` : '';
    const selector = element.localName.replace(/[^\w-]/g, '\\$&') + position;
    const text = element.children.length === 0 && element.textContent.replace(/\s+/g, ' ').trim();
    const tree = { ...element.attributes, ...(text && { textContent: text }), ...childrenToTree(element) };
    // A bare name that is also an attribute's would take its place.
    const isPlain =
      parent.querySelectorAll(selector).length === 1 && !parent.hasAttribute(selector) && selector !== 'style';
    return [isPlain ? selector : `> ${selector}`, tree];
  });
  return Object.fromEntries(entries);
}
