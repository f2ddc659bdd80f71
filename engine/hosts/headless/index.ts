// What the tools may use of this folder.
export { settlePromises } from './settle.ts';
