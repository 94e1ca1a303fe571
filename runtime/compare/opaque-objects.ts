const labels = new WeakMap<object, string>();

/** Makes an object, such as a mock, equal only to itself and printed as `label`. Its properties are never touched. */
export function markOpaque(object: object, label: string): void {
  labels.set(object, label);
}

export function readOpaqueLabel(object: object): string | undefined {
  return labels.get(object);
}

/** Whether a value is a function and stands for one. The mock of an interface can be called, but stands for an object. */
export function isRealFunction(value: unknown): value is Function {
  return typeof value === 'function' && labels.get(value) !== '[Mock]';
}
