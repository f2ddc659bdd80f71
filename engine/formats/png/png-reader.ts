import { withSidecar } from '../atlas/sidecar.ts';
import type { Input } from '../format.ts';
import type { PixelSource } from '../source.ts';
import { readPng } from './png.ts';

export async function read(input: Input): Promise<PixelSource> {
  const animation = await readPng(input.bytes, input.limits, input.files.inflate);
  return withSidecar({ type: 'pixels', format: 'png', animation }, input);
}
