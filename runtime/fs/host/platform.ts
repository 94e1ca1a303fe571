// Tests often stub `process.platform`, so the system is told from constants that Node was compiled with.
import { constants } from 'node:fs';

export const isWindows = Boolean(constants.UV_FS_O_FILEMAP);
export const isLinux = constants.O_NOATIME !== undefined;
