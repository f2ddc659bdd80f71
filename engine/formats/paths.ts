// Paths are joined with `/`; a Windows user may still type `\`.

/** The path up to and including its last separator. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}

export function withoutExtension(path: string): string {
  return path.replace(/\.[^./\\]*$/, '');
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return path.slice(withoutExtension(path).length + 1).toLowerCase();
}
