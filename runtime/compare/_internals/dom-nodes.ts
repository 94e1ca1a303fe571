/** The little of the DOM that is needed here. The runtime is built without the DOM's types. */
interface DomNode {
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly textContent: string | null;
  readonly childNodes: Iterable<DomNode>;
  readonly attributes?: Iterable<{ name: string; value: string }>;
  readonly outerHTML?: string;
  readonly value?: unknown;
  readonly checked?: unknown;
  readonly content?: unknown;
  readonly shadowRoot?: unknown;
}

/** What two DOM nodes must share to be equal: their markup, and what a user has entered into them. */
export function readNode(object: object): Record<string, unknown> {
  const node = object as DomNode;
  return {
    nodeName: node.nodeName,
    nodeValue: node.nodeValue,
    attributes: Object.fromEntries(Array.from(node.attributes ?? [], ({ name, value }) => [name, value])),
    childNodes: Array.from(node.childNodes),
    value: node.value,
    checked: node.checked,
    content: node.nodeName === 'TEMPLATE' ? node.content : undefined,
    shadowRoot: node.shadowRoot,
  };
}

export function printMarkup(object: object): string {
  const node = object as DomNode;
  return (node.outerHTML ?? node.textContent ?? '').replace(/\s+/g, ' ');
}
