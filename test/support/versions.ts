import path from 'node:path';
import { root } from './project.js';

/** The package does not export the table, so it comes from the compiler's output. */
export const { SUPPORTED_VERSIONS } = require(path.join(root, 'build/package/supported-versions.js'));

/** For `npm install`: the oldest supported release of a tool. */
export const oldest = (name) => `${name}@${SUPPORTED_VERSIONS[name].oldest}`;

/** For `npm install`: the latest release of its newest supported major version. */
export const newest = (name) => `${name}@${SUPPORTED_VERSIONS[name].newest}`;
