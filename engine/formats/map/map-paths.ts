import { folderOf } from '../paths.ts';

/** Where a path that stands in a file leads. */
export function pathFrom(holder: string, path: string): string {
  const plain = path.replaceAll('\\', '/');
  return /^(\/|[a-z]:\/)/i.test(plain) ? plain : folderOf(holder) + plain;
}
