// What the tools may use of this folder.
export { toSvg } from './svg.ts';
