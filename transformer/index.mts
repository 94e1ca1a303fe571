// Imported from ESM, the default export of index.ts would be its whole `module.exports`.
export { createTransformer, plugin as default, type TransformerOptions } from './plugin.js';
