import { NuruError } from '../../errors/errors.ts';
import type { FileSource } from '../../formats/asset.ts';
import { joinBytes } from '../../formats/inflate.ts';
import { DEFAULT_LIMITS, overLimit } from '../../formats/limits.ts';

/** Some hosts answer 403 for what they do not have. */
const ABSENT = [403, 404, 410];

const originOf = (address: string): string | undefined =>
  URL.canParse(address, location.href) ? new URL(address, location.href).origin : undefined;

async function download(address: string, maxBytes: number): Promise<Uint8Array | undefined> {
  const response = await fetch(address);
  // Others answer with their start page.
  if (ABSENT.includes(response.status) || response.headers.get('content-type')?.startsWith('text/html'))
    return undefined;
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const pieces: Uint8Array[] = [];
  const reader = response.body?.getReader();
  for (let size = 0, next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > maxBytes) {
      await reader?.cancel();
      throw new NuruError(overLimit('fileBytes', maxBytes));
    }
    pieces.push(next.value);
  }
  return joinBytes(pieces);
}

/**
 * Runs `load` on a file of the web. Readers do not wait for files, so a run only learns which it needs; they are
 * fetched, and it runs again until none is new.
 */
export async function withFetchedFiles<Result>(
  file: string | URL,
  load: (path: string, files: FileSource) => Promise<Result>,
): Promise<Result> {
  const address = String(file);
  const hasFolder = !/^(blob|data):/.test(address);
  const path = hasFolder ? address.replace(/[?#].*/s, '') : 'bytes';
  const known = new Map<string, Uint8Array | undefined>();
  const fetchOne = async ([name, maxBytes]: [string, number]): Promise<boolean> => {
    // A file may name another, but never one on another site.
    const isBeside = hasFolder && originOf(name) === originOf(path);
    try {
      known.set(name, name === path || isBeside ? await download(name === path ? address : name, maxBytes) : undefined);
    } catch (error) {
      const reason = error instanceof NuruError ? error.reason : `cannot be fetched: ${(error as Error).message}`;
      throw new NuruError(reason, { file: name });
    }
    return known.get(name) !== undefined;
  };
  for (;;) {
    const wanted = new Map<string, number>();
    const read: FileSource['read'] = (name, maxBytes = DEFAULT_LIMITS.fileBytes) => {
      if (!known.has(name)) wanted.set(name, maxBytes);
      return known.get(name);
    };
    const attempt = load(path, { read });
    await Promise.allSettled([attempt]);
    if (!(await Promise.all([...wanted].map(fetchOne))).includes(true)) return attempt;
  }
}
