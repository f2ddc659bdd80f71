import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type Size, Surface } from '../../engine/cells/index.ts';
import { printable } from '../../engine/errors/index.ts';
import {
  counted,
  DEFAULT_LIMITS,
  type EncodedNui,
  expandRange,
  formatRange,
  type NuiImage,
  sheetPath,
} from '../../engine/formats/index.ts';
import { diskFiles, writeAllAtomic } from '../../engine/hosts/disk/index.ts';
import { type Legend, legendPathFor, namesTileFiles, readLegend, withLoadedTiles } from '../../engine/world/index.ts';
import { type Art, stillArt } from '../editor/art.ts';
import { toRows } from '../editor/drawing.ts';
import type { EditedFile, SaveWarning } from '../editor/files.ts';
import type { Looks } from '../editor/looks.ts';
import { framesWithoutHitBox } from '../editor/sprite/hit-boxes.ts';
import { encodeArt, loadArt, sizeRefusal } from './art-files.ts';
import { checkLevel } from './check.ts';
import { findLegend, isModule, legendAt } from './find-legend.ts';
import { joinRows } from './join-rows.ts';
import { RecoveryFile } from './recovery-file.ts';
import { RowLooks } from './row-looks.ts';
import { legendJson, STARTER_LEGEND } from './starter-legend.ts';

const NEW_LEVEL: Size = { cols: 80, rows: 24 };
const NEW_SPRITE: Size = { cols: 12, rows: 6 };

export interface OpenOptions {
  legend?: string;
  /** Of a new level, or of a new sprite's frames. */
  size?: Size;
  /** Makes it a sprite although it has no sheet file yet. */
  sprite?: boolean;
  /** What another file holds, to be edited in place of what is at the path, and what to say of that. */
  converted?: { art: Art; notice: string };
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

function checkHitBoxes(art: Art): string[] {
  const bare = framesWithoutHitBox(art);
  if (bare.length === 0) return [];
  return [bare.length === 1 ? `frame ${bare[0]} has no hit box` : `frames ${formatRange(bare)} have no hit box`];
}

/** The files behind the editor: a .nui with its legend or its sheet file, and its recovery file. */
export class LevelOnDisk implements EditedFile {
  readonly name: string;
  readonly isNew: boolean;
  readonly isSprite: boolean;
  readonly hasHitBoxes: boolean;
  readonly art: Art;
  readonly recovered: EditedFile['recovered'];
  readonly notice: string | undefined;
  private readonly recovery: RecoveryFile;
  private image: NuiImage | undefined;
  private spareCells: number;
  /** Of the files that were opened or last saved. A converted sprite has none until its first save. */
  private stamp: string | undefined;
  private legendStamp: string;
  private currentLegend: Legend;
  private tileFault: unknown;

  constructor(
    readonly path: string,
    private readonly legendPath: string,
    legend: Legend | undefined,
    { size, sprite, converted }: OpenOptions,
  ) {
    this.name = printable(basename(path));
    this.recovery = new RecoveryFile(path);
    this.stamp = converted ? undefined : this.stampNow();
    this.legendStamp = stampOf(legendPath);
    this.isNew = converted !== undefined || !diskFiles().read(path)?.length;
    this.isSprite = Boolean(sprite || converted || diskFiles().read(sheetPath(path)) || this.recovery.holdsSprite);
    this.hasHitBoxes = this.isSprite && !legend;
    const stored = this.isNew ? undefined : loadArt(path, diskFiles());
    const { cols, rows } = size ?? (this.isSprite ? NEW_SPRITE : NEW_LEVEL);
    this.art = converted?.art ?? stored?.art ?? { ...stillArt(toRows(new Surface(cols, rows))), blend: this.isSprite };
    this.image = stored?.image;
    this.spareCells = stored?.spareCells ?? 0;
    const hasMarks = this.image?.nui.metas.some((meta) => meta > 0);
    this.currentLegend = legend ?? (hasMarks || this.isSprite ? {} : STARTER_LEGEND);
    if (!legend && !this.isSprite) {
      const outcome = hasMarks ? 'the marks show as numbers' : 'saving writes one with these kinds';
      this.notice = `No ${printable(basename(legendPath))} yet: ${outcome}.`;
    }
    if (size && this.image)
      this.notice = `--size is for new ${this.isSprite ? 'sprites' : 'levels'}; z resizes this one.`;
    const { recovered, notice } = this.recovery.find();
    this.recovered = recovered;
    this.notice = notice ?? converted?.notice ?? this.notice;
  }

  readonly refusal = sizeRefusal;
  readonly ranges: EditedFile['ranges'] = {
    format: formatRange,
    expand: (range, count) => expandRange(range, count, DEFAULT_LIMITS),
  };

  legend(): Legend {
    const [stamp, fault] = [stampOf(this.legendPath), this.tileFault];
    this.tileFault = undefined;
    if (fault) throw fault;
    if (this.hasHitBoxes || stamp === this.legendStamp || isModule(this.legendPath)) return this.currentLegend;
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

  saveWarning(): SaveWarning | undefined {
    const { name, stamp, spareCells } = this;
    if (stamp !== this.stampNow() && existsSync(this.path)) {
      if (stamp === undefined)
        return { title: 'Replace a file', text: `${name} exists already.`, consent: 'Overwrite' };
      const text = `${name} was changed by something else since it was opened here.`;
      return { title: 'Changed on disk', text, consent: 'Overwrite' };
    }
    if (spareCells === 0) return undefined;
    const text = `${name} has ${counted(spareCells, 'painted cell')} outside its frames, and only the frames are saved.`;
    return { title: 'Cells in no frame', text, consent: 'Save' };
  }

  /** All that a save would write. */
  encode(art: Art): EncodedNui {
    // A sheet file that has come since must not be left to describe another image.
    const encoded = encodeArt(art, this.path, this.isSprite || existsSync(sheetPath(this.path)), this.image);
    if (
      this.currentLegend === STARTER_LEGEND &&
      encoded.image.nui.metas.some(Boolean) &&
      !existsSync(this.legendPath)
    ) {
      encoded.files.push({ path: this.legendPath, data: legendJson(STARTER_LEGEND) });
    }
    return encoded;
  }

  save(art: Art): string[] {
    const { files, image, losses } = this.encode(art);
    const hasLegend = files.some(({ path }) => path === this.legendPath);
    // A sprite's first palette is no news, but a game may recolour it by the entries of the one that it had.
    const palettes =
      this.isSprite && !this.image?.colorPalette ? [] : files.slice(1).filter(({ path }) => path.endsWith('.nup'));
    const faults = this.hasHitBoxes ? checkHitBoxes(art) : checkLevel(joinRows(art.frames[0].rows), this.currentLegend);
    const notes = losses.concat(
      palettes.map(({ path }) => `its colours are in ${printable(basename(path))}`),
      faults,
      hasLegend ? `its kinds are in ${printable(basename(this.legendPath))}` : [],
    );
    writeAllAtomic(files);
    if (hasLegend) this.legendStamp = stampOf(this.legendPath);
    this.image = image;
    this.spareCells = 0;
    this.stamp = this.stampNow();
    return notes;
  }

  keepRecovery(art: Art): string {
    return this.recovery.keep(art, this.isSprite);
  }

  dropRecovery(): void {
    this.recovery.drop();
  }

  private stampNow(): string {
    return `${stampOf(this.path)}, ${stampOf(sheetPath(this.path))}`;
  }
}

/** Opens a level or a sprite for the editor. A file that is not there yet is written by the first save. */
export async function openLevel(path: string, options: OpenOptions = {}): Promise<LevelOnDisk> {
  const legendPath = options.legend ?? legendPathFor(path);
  const legend = options.legend ? await findLegend(path, options.legend) : await legendAt(legendPath);
  return new LevelOnDisk(path, legendPath, legend, options);
}
