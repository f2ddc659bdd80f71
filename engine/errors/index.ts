// What the tools may use of this folder.
export { type FilePlace, inFile, NuruError, unknownName } from './errors.ts';
export { printable } from './printable.ts';
