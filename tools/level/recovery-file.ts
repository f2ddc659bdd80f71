import { existsSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { NuruError, printable } from '../../engine/errors/index.ts';
import { encodeNui, ownPaletteName, sheetPath } from '../../engine/formats/index.ts';
import { diskFault, diskFiles, renameFile, writeAllAtomic } from '../../engine/hosts/disk/index.ts';
import type { Art } from '../editor/art.ts';
import type { EditedFile } from '../editor/files.ts';
import { encodeArt, loadArt } from './art-files.ts';
import { joinRows } from './join-rows.ts';

/** Unsaved work in `NAME.nui.recovery`, itself an ordinary .nui, with `NAME.nui.sheet.json` for a sprite. */
export class RecoveryFile {
  private readonly path: string;
  /** Where the work went when the file's own folder refused it. */
  private fallbackPath: string | undefined;

  constructor(private readonly editedPath: string) {
    this.path = `${editedPath}.recovery`;
  }

  get holdsSprite(): boolean {
    return existsSync(this.path) && existsSync(sheetPath(this.path));
  }

  /** The work, or what the user should hear of a damaged file. */
  find(): { recovered?: EditedFile['recovered']; notice?: string } {
    const { path } = this;
    if (!existsSync(path)) return {};
    try {
      const when = statSync(path).mtime.toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
      return { recovered: { art: this.read(), when } };
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      let aside = `${path}.damaged`;
      for (let number = 2; existsSync(aside); number++) aside = `${path}.damaged-${number}`;
      try {
        renameFile(path, aside);
        if (existsSync(sheetPath(path))) renameFile(sheetPath(path), `${aside}.sheet.json`);
      } catch (fault) {
        throw diskFault(fault, 'written', aside);
      }
      return { notice: `A damaged recovery file is kept as ${printable(basename(aside))}.` };
    }
  }

  /** Returns where the work went. */
  keep(art: Art, asSprite: boolean): string {
    // It takes no palette from the edited file, which may be saved anew before this is read.
    const write = (path: string): string => {
      writeAllAtomic((asSprite ? encodeArt(art, path, true) : encodeNui(joinRows(art.frames[0].rows), path)).files);
      return path;
    };
    try {
      return write(this.path);
    } catch {
      this.fallbackPath ??= join(tmpdir(), `nuru-recovery-${process.pid}-${Date.now()}.nui`);
      return write(this.fallbackPath);
    }
  }

  drop(): void {
    for (const path of [this.path, this.fallbackPath]) {
      if (!path || !existsSync(path)) continue;
      try {
        rmSync(path);
        rmSync(sheetPath(path), { force: true });
        rmSync(join(dirname(path), `${ownPaletteName(path)}.nup`), { force: true });
      } catch {
        // One that cannot be removed is offered again, which loses nothing.
      }
    }
  }

  private read(): Art {
    if (this.holdsSprite) return loadArt(this.path, diskFiles()).art;
    // Release 1 kept a sprite's whole image, which the sprite's own sheet file cuts up unless it was cropped.
    try {
      return loadArt(this.path, diskFiles(), sheetPath(this.editedPath)).art;
    } catch {
      return loadArt(this.path, diskFiles()).art;
    }
  }
}
