export { createTransformer, plugin as default, type TransformerOptions } from './plugin.js';
