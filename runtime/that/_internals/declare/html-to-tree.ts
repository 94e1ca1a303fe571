import {
  listAttributes,
  listElements,
  parseHtml,
  readAttribute,
  readText,
  select,
  type HtmlParent,
} from '../../../constraints/html-document.js';
import { UnprivateError } from '../../../errors.js';

/** The argument of `htmlMatchesArray` that describes a whole document. */
export function htmlToTree(html: string): object {
  const document = parseHtml(html);
  if (listElements(document).length > 0) return childrenToTree(document);
  throw new UnprivateError("declare('html') found no element in the string.", {
    hint: 'Call declare() with no argument.',
  });
}

function childrenToTree(parent: HtmlParent): object {
  const children = listElements(parent);
  const entries = children.map((element) => {
    const twins = children.filter(({ tagName }) => tagName === element.tagName);
    const position = twins.length > 1 ? `:nth-of-type(${twins.indexOf(element) + 1})` : '';
    const selector = element.tagName.replace(/[^\w-]/g, '\\$&') + position;
    const text = listElements(element).length === 0 && readText(element);
    const attributes = Object.fromEntries(listAttributes(element));
    const tree = { ...attributes, ...(text && { textContent: text }), ...childrenToTree(element) };
    // A bare name that is also an attribute's would take its place.
    const namesAttribute = selector === 'style' || readAttribute(parent, selector) !== undefined;
    const isUnique = select(parent, selector).length === 1;
    return [isUnique && !namesAttribute ? selector : `> ${selector}`, tree];
  });
  return Object.fromEntries(entries);
}
