export { atTestEnd, undoAfterTest } from '../scope/index.js';
