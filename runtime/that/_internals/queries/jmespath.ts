/**
 * Evaluates JMESPath as its specification has it. The evaluators of jmespath 0.16,
 * @jmespath-community/jmespath 1.3 and AWS's Powertools each fail part of the compliance suite, and none knows a `Date`.
 */
import { callFunction } from './jmespath-functions.js';
import { parseJmesPath, type Comparator, type Node } from './jmespath-parser.js';
import { compare, ExpressionReference, isEqual, isRecord, isTruthy, typeOf } from './jmespath-values.js';

export function evaluateJmesPath(expression: string, data: unknown): unknown {
  return evaluate(parseJmesPath(expression), data);
}

function evaluate(node: Node, value: unknown): unknown {
  switch (node.type) {
    case 'Identity':
    case 'Current':
      return value ?? null;
    case 'Literal':
      return node.value;
    case 'Field':
      return isRecord(value) && Object.hasOwn(value, node.name) ? (value[node.name] ?? null) : null;
    case 'Index':
      return asList(value)?.at(node.value) ?? null;
    case 'Slice':
      return slice(asList(value), ...node.children);
    case 'Subexpression':
    case 'IndexExpression':
    case 'Pipe':
      return evaluate(node.children[1], evaluate(node.children[0], value));
    case 'Flatten':
      return asList(evaluate(node.children[0], value))?.flat() ?? null;
    case 'Projection':
      return project(asList(evaluate(node.children[0], value)), node.children[1]);
    case 'ValueProjection': {
      const record = evaluate(node.children[0], value);
      return project(isRecord(record) ? Object.values(record) : undefined, node.children[1]);
    }
    case 'FilterProjection': {
      const [list, each, condition] = node.children;
      const kept = asList(evaluate(list, value))?.filter((item) => isTruthy(evaluate(condition, item)));
      return project(kept, each);
    }
    case 'Comparator':
      return applyComparator(node.name, evaluate(node.children[0], value), evaluate(node.children[1], value));
    case 'OrExpression':
    case 'AndExpression': {
      const left = evaluate(node.children[0], value);
      const isDecided = isTruthy(left) === (node.type === 'OrExpression');
      return isDecided ? left : evaluate(node.children[1], value);
    }
    case 'NotExpression':
      return !isTruthy(evaluate(node.children[0], value));
    case 'MultiSelectList':
      return value == null ? null : node.children.map((child) => evaluate(child, value));
    case 'MultiSelectHash':
      if (value == null) return null;
      return Object.fromEntries(node.children.map((pair) => [pair.name, evaluate(pair.value, value)]));
    case 'ExpressionReference':
      return new ExpressionReference((item) => evaluate(node.children[0], item));
    case 'Function':
      return callFunction(
        node.name,
        node.children.map((child) => evaluate(child, value)),
      );
  }
}

function asList(value: unknown): unknown[] | undefined {
  return typeOf(value) === 'array' ? (value as unknown[]) : undefined;
}

function project(list: unknown[] | undefined, each: Node): unknown[] | null {
  return list?.map((item) => evaluate(each, item)).filter((result) => result !== null) ?? null;
}

function applyComparator(name: Comparator, left: unknown, right: unknown): boolean | null {
  if (name === 'EQ' || name === 'NE') return isEqual(left, right) === (name === 'EQ');
  const order = compare(left, right);
  return Number.isNaN(order) ? null : { LT: order < 0, LTE: order <= 0, GT: order > 0, GTE: order >= 0 }[name];
}

function slice(list: unknown[] | undefined, start: number | null, stop: number | null, step: number | null): unknown {
  if (!list) return null;
  if (step === 0) throw new Error('Invalid value: the step of a slice cannot be 0.');
  const stride = step ?? 1;
  // Going backwards is going forwards through the reversed list, in which index `i` is at `-1 - i`.
  const mirror = (index: number | null): number | undefined => (index === null ? undefined : -1 - index);
  const range =
    stride > 0
      ? list.slice(start ?? undefined, stop ?? undefined)
      : list.toReversed().slice(mirror(start), mirror(stop));
  return range.filter((_item, index) => index % stride === 0);
}
