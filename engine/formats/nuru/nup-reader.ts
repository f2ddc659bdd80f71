import type { Input } from '../format.ts';
import { type Nup, readNup } from './nup.ts';

export function read({ bytes }: Input): Nup {
  return readNup(bytes);
}
