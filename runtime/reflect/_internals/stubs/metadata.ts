interface MetadataApi {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

/** `reflect-metadata` files what decorators say under the function itself, so a replacement needs a copy of it. */
export function copyMetadata(original: Function, replacement: Function): void {
  const api = Reflect as unknown as MetadataApi;
  for (const key of api.getOwnMetadataKeys?.(original) ?? []) {
    api.defineMetadata(key, api.getOwnMetadata(key, original), replacement);
  }
}
