/** The arguments of the built-in constraints. Users' projects may lack the types of Node, so none is named here. */
import type { Constraint } from '../compare/constraint.js';

/** A `URL` whose protocol is `file:`. */
export interface FileUrl {
  readonly href: string;
  readonly protocol: string;
}

export type FilePath = string | FileUrl;

/** Text, or bytes such as a `Buffer`. */
export type Content = string | Uint8Array;

/**
 * Describes an exception: its class, part of its message or its whole `code`, a pattern for its message, a numeric
 * `code`, a like error, some of its properties, or a constraint.
 */
export type ErrorPattern = Function | string | RegExp | number | Error | Record<string, unknown> | Constraint<any>;

/** What `htmlMatchesArray` expects. A key whose value is an object is a CSS selector, and any other is an attribute. */
export interface HtmlTree {
  [selectorOrAttribute: string]:
    | HtmlTree
    | string
    | number
    | boolean
    | RegExp
    | readonly string[]
    | Constraint<any>
    | ((value: string | undefined) => boolean);
}
