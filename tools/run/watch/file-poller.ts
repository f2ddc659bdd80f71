import { statSync } from 'node:fs';

const POLL_MS = 20;

/** Differs for each version of a file, whether it was written in place or replaced by another. */
function versionOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'missing';
  } catch {
    return 'unreadable';
  }
}

/**
 * Reports files that have been saved, made or removed. It asks for each by its path, where `fs.watch` would lose
 * track of a replaced file or folder, miss the target of a link, and hear nothing on a shared or network disk.
 */
export class FilePoller {
  private readonly versions = new Map<string, string>();
  private readonly changed = new Set<string>();
  private readonly timer = setInterval(() => this.poll(), POLL_MS);

  constructor(private readonly onChange: (paths: ReadonlySet<string>) => void) {}

  /** Call it before reading the file, or say in `readSince` when the reading began. */
  add(path: string, readSince?: number): void {
    if (this.versions.has(path)) return;
    const version = versionOf(path);
    const changedAt = Number(version.split(' ')[3]);
    this.versions.set(path, version);
    if (readSince !== undefined && changedAt >= readSince) this.changed.add(path);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** An editor saves in several moves, and an import writes several files, so a report waits for one quiet poll. */
  private poll(): void {
    let isQuiet = true;
    for (const [path, known] of this.versions) {
      const version = versionOf(path);
      if (version === known) continue;
      this.versions.set(path, version);
      // A file that changes in every poll must not hold back the others.
      if (!this.changed.has(path)) isQuiet = false;
      this.changed.add(path);
    }
    if (!isQuiet || this.changed.size === 0) return;
    const paths = new Set(this.changed);
    this.changed.clear();
    this.onChange(paths);
  }
}
