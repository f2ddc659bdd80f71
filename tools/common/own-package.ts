import { fileURLToPath } from 'node:url';

/** A path in the package that this command belongs to. The command's code runs from dist/. */
export function inPackage(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
