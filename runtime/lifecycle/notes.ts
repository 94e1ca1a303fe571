export * from '../scope/notes.js';
