import { existsSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { type Size, Surface } from '../../engine/cells/index.ts';
import { NuruError, printable } from '../../engine/errors/index.ts';
import {
  DEFAULT_LIMITS,
  encodeNui,
  loadNui,
  MAX_NUI_SIDE,
  type NuiImage,
  nuiSurface,
  overLimit,
  ownPaletteName,
} from '../../engine/formats/index.ts';
import { diskFault, diskFiles, renameFile, writeAllAtomic } from '../../engine/hosts/disk/index.ts';
import { type Legend, legendPathFor, namesTileFiles, readLegend, withLoadedTiles } from '../../engine/world/index.ts';
import { type Rows, toRows } from '../editor/drawing.ts';
import type { LevelFile } from '../editor/files.ts';
import type { Looks } from '../editor/looks.ts';
import { checkLevel } from './check.ts';
import { encodeLevel } from './encode-level.ts';
import { findLegend, isModule, legendAt } from './find-legend.ts';
import { joinRows } from './join-rows.ts';
import { RowLooks } from './row-looks.ts';
import { legendJson, STARTER_LEGEND } from './starter-legend.ts';

const NEW_SIZE: Size = { cols: 80, rows: 24 };
/** A cell takes up to six bytes, and a level must stay small enough to be read again. */
const MOST_CELLS = Math.min(DEFAULT_LIMITS.cells, Math.floor(DEFAULT_LIMITS.fileBytes / 6) - 32);

/** Why a level cannot have a size, if it cannot. */
export function sizeRefusal({ cols, rows }: Size): string | undefined {
  if (Math.max(cols, rows) > MAX_NUI_SIDE) return `a level has at most ${MAX_NUI_SIDE} columns and rows`;
  return cols * rows > MOST_CELLS ? `it ${overLimit('cells', MOST_CELLS)}` : undefined;
}

function rowsOf(image: NuiImage): Rows {
  const level = nuiSurface(image);
  return toRows(level.glyphs.length > 0 ? level : new Surface(level.cols || 1, level.rows || 1));
}

/** Changes whenever the file is written, replaced or removed. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return '';
  }
}

/** The files behind the editor: the level, its legend, and `LEVEL.nui.recovery`, itself an ordinary .nui. */
class LevelOnDisk implements LevelFile {
  readonly name: string;
  readonly isNew: boolean;
  readonly rows: Rows;
  recovered: LevelFile['recovered'];
  notice: string | undefined;
  private readonly recoveryPath: string;
  private image: NuiImage | undefined;
  private stamp: string;
  private legendStamp: string;
  private currentLegend: Legend;
  private tileFault: unknown;
  /** Where the recovery file went when the level's own folder refused it. */
  private fallbackPath: string | undefined;

  constructor(
    private readonly path: string,
    private readonly legendPath: string,
    legend: Legend | undefined,
    size: Size | undefined,
  ) {
    this.name = printable(basename(path));
    this.recoveryPath = `${path}.recovery`;
    this.stamp = stampOf(path);
    this.legendStamp = stampOf(legendPath);
    this.isNew = !diskFiles().read(path)?.length;
    this.image = this.isNew ? undefined : loadNui(path, diskFiles());
    const { cols, rows } = size ?? NEW_SIZE;
    this.rows = this.image ? rowsOf(this.image) : toRows(new Surface(cols, rows));
    const hasMarks = this.image?.nui.metas.some((meta) => meta > 0);
    this.currentLegend = legend ?? (hasMarks ? {} : STARTER_LEGEND);
    if (!legend) {
      const outcome = hasMarks ? 'the marks show as numbers' : 'saving writes one with these kinds';
      this.notice = `No ${printable(basename(legendPath))} yet: ${outcome}.`;
    }
    if (size && this.image) this.notice = '--size is for new levels; z resizes this one.';
    this.findRecovery();
  }

  readonly refusal = sizeRefusal;

  legend(): Legend {
    const [stamp, fault] = [stampOf(this.legendPath), this.tileFault];
    this.tileFault = undefined;
    if (fault) throw fault;
    if (stamp === this.legendStamp || isModule(this.legendPath)) return this.currentLegend;
    this.legendStamp = stamp;
    const legend = readLegend(this.legendPath, diskFiles());
    if (legend && namesTileFiles(legend)) void this.loadTiles(legend, stamp);
    else if (legend) this.currentLegend = legend;
    return this.currentLegend;
  }

  /** Pictures take a moment to load, so a later call of `legend` gives the result. */
  private async loadTiles(legend: Legend, stamp: string): Promise<void> {
    try {
      const loaded = await withLoadedTiles(legend, this.legendPath, diskFiles());
      if (stamp === this.legendStamp) this.currentLegend = loaded;
    } catch (error) {
      this.tileFault = error;
    }
  }

  looksOf(legend: Legend): Looks {
    return new RowLooks(legend);
  }

  hasChanged(): boolean {
    return ![this.stamp, ''].includes(stampOf(this.path));
  }

  save(rows: Rows): string[] {
    const level = joinRows(rows);
    const { files, image, losses } = encodeLevel(level, this.path, this.image);
    const palettes = files.slice(1).map(({ path }) => `its colours are in ${printable(basename(path))}`);
    const notes = [...losses, ...palettes, ...checkLevel(level, this.currentLegend)];
    if (this.currentLegend === STARTER_LEGEND && level.metas.some(Boolean) && !existsSync(this.legendPath)) {
      files.push({ path: this.legendPath, data: legendJson(STARTER_LEGEND) });
      notes.push(`its kinds are in ${printable(basename(this.legendPath))}`);
    }
    writeAllAtomic(files);
    if (files.at(-1)?.path === this.legendPath) this.legendStamp = stampOf(this.legendPath);
    this.image = image;
    this.stamp = stampOf(this.path);
    return notes;
  }

  keepRecovery(rows: Rows): string {
    // It takes no palette from the level, which may be saved anew before this is read.
    const write = (path: string): string => {
      writeAllAtomic(encodeNui(joinRows(rows), path).files);
      return path;
    };
    try {
      return write(this.recoveryPath);
    } catch {
      this.fallbackPath ??= join(tmpdir(), `nuru-recovery-${process.pid}-${Date.now()}.nui`);
      return write(this.fallbackPath);
    }
  }

  dropRecovery(): void {
    for (const path of [this.recoveryPath, this.fallbackPath]) {
      if (!path || !existsSync(path)) continue;
      try {
        rmSync(path);
        rmSync(join(dirname(path), `${ownPaletteName(path)}.nup`), { force: true });
      } catch {
        // One that cannot be removed is offered again, which loses nothing.
      }
    }
  }

  private findRecovery(): void {
    const path = this.recoveryPath;
    if (!existsSync(path)) return;
    try {
      const when = statSync(path).mtime.toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
      this.recovered = { rows: rowsOf(loadNui(path, diskFiles())), when };
    } catch (error) {
      if (!(error instanceof NuruError)) throw error;
      let aside = `${path}.damaged`;
      for (let number = 2; existsSync(aside); number++) aside = `${path}.damaged-${number}`;
      try {
        renameFile(path, aside);
      } catch (fault) {
        throw diskFault(fault, 'written', aside);
      }
      this.notice = `A damaged recovery file is kept as ${printable(basename(aside))}.`;
    }
  }
}

/** Opens a level for the editor. A file that is not there yet is written by the first save. */
export async function openLevel(path: string, options: { legend?: string; size?: Size } = {}): Promise<LevelFile> {
  const legendPath = options.legend ?? legendPathFor(path);
  const legend = options.legend ? await findLegend(path, options.legend) : await legendAt(legendPath);
  return new LevelOnDisk(path, legendPath, legend, options.size);
}
