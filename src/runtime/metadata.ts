/** What reflect-metadata, or a polyfill like it, adds to `Reflect`. */
interface MetadataApi {
  getOwnMetadataKeys(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

/** Frameworks such as NestJS keep routes and roles there. What the wrapper has already stays. */
export function copyMetadata(wrapper: object, original: object): void {
  if (!("getOwnMetadataKeys" in Reflect)) return;
  const api = Reflect as unknown as MetadataApi;
  const ownKeys = api.getOwnMetadataKeys(wrapper);
  for (const key of api.getOwnMetadataKeys(original)) {
    if (!ownKeys.includes(key)) api.defineMetadata(key, api.getOwnMetadata(key, original), wrapper);
  }
}
