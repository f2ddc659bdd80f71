// What the tools may use of this folder.
export type { Node } from './node.ts';
export { wrap } from './ui/wrap.ts';
