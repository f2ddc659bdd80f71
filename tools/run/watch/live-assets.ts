import { resolve } from 'node:path';
import { printable } from '../../../engine/errors/index.ts';
import type { FileSource } from '../../../engine/formats/index.ts';
import { diskFiles } from '../../../engine/hosts/disk/index.ts';
import { type AssetList, fileOf, type LoadedAsset, loadEntry, replaceAsset } from '../../../engine/runtime/index.ts';
import { fromWorkingDirectory } from '../../loader/short-path.ts';
import type { FilePoller } from './file-poller.ts';
import { MapBuilder } from './map-builder.ts';

interface Slot {
  name: string;
  entry: AssetList[string];
  /** Every file that the last load read or looked for. */
  paths: Set<string>;
  asset?: LoadedAsset;
  failure?: { error: unknown };
}

/** A game's assets, each of which is loaded again, in place, when one of its files changes. */
export class LiveAssets {
  private folder = '.';
  private slots = new Map<string, Slot>();
  /** These outlast a restart, since they remember whether a level may be replaced. */
  private readonly builders = new Map<string, MapBuilder>();

  constructor(
    private readonly poller: FilePoller,
    private readonly notify: (text: string) => void,
  ) {}

  /** The first asset that is broken now. */
  get failure(): { error: unknown } | undefined {
    return [...this.slots.values()].find(({ failure }) => failure)?.failure;
  }

  /** Loads a new list, and watches it from here on. Throws if any of it is broken. */
  async open(list: AssetList, folder: string): Promise<Record<string, LoadedAsset>> {
    const slots = new Map<string, Slot>(
      Object.entries(list).map(([name, entry]) => [name, { name, entry, paths: new Set() }]),
    );
    this.slots = slots;
    this.folder = folder;
    const loaded: [string, LoadedAsset][] = [];
    for (const [name, slot] of slots) {
      await this.load(slot);
      if (!slot.asset) throw slot.failure?.error;
      loaded.push([name, slot.asset]);
    }
    return Object.fromEntries(loaded);
  }

  /** Loads again what depends on `changed`, and says whether there was any. A broken asset keeps its old contents. */
  async reload(changed: ReadonlySet<string>): Promise<boolean> {
    const stale = [...this.slots.values()].filter(({ paths }) => [...changed].some((path) => paths.has(path)));
    for (const slot of stale) await this.load(slot);
    return stale.length > 0;
  }

  private async load(slot: Slot): Promise<void> {
    const paths = new Set<string>();
    slot.paths = paths;
    const disk = diskFiles(this.folder);
    const watch = (path: string): void => {
      paths.add(resolve(this.folder, path));
      this.poller.add(resolve(this.folder, path));
    };
    const files: FileSource = {
      paletteFolder: disk.paletteFolder,
      // A folder's own time changes when a file comes or goes.
      list: (path) => {
        watch(path);
        return disk.list?.(path);
      },
      read: (path, maxBytes) => {
        watch(path);
        return disk.read(path, maxBytes);
      },
    };
    try {
      await this.buildMap(fileOf(slot.entry) ?? '', files);
      const fresh = await loadEntry(slot.entry, files, slot.name);
      // A later load of the same asset has begun.
      if (slot.paths !== paths && slot.asset) return;
      if (slot.asset) replaceAsset(slot.asset, fresh);
      slot.asset ??= fresh;
      const notes = 'notes' in fresh && Array.isArray(fresh.notes) ? fresh.notes : [];
      for (const note of notes) console.warn(printable(`${fileOf(slot.entry)}: ${note}`));
      slot.failure = undefined;
    } catch (error) {
      if (slot.paths === paths || !slot.asset) slot.failure = { error: fromWorkingDirectory(error, this.folder) };
    }
  }

  private async buildMap(file: string, files: FileSource): Promise<void> {
    if (!/\.nui$/i.test(file)) return;
    const path = resolve(this.folder, file);
    const builder = this.builders.get(path) ?? new MapBuilder(path);
    this.builders.set(path, builder);
    const refusal = await builder.refresh(files);
    if (refusal) this.notify(refusal);
  }
}
