/** Where this package is installed, and which build of it this is. */
import path from 'node:path';

/** The folder of this package's code, with a closing separator. */
export const OWN_CODE = path.join(__dirname, '..') + path.sep;

/** A hash of that code. Two installs from git can have the same version number and different code. */
export const BUILD_ID = require('../build-id.json') as string;
