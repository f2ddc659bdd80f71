import type { Legend, Size } from 'nuru-engine';
import type { Art } from './art.ts';
import type { Looks } from './looks.ts';

/** What a save would destroy, put as a question. */
export interface SaveWarning {
  title: string;
  text: string;
  /** The label of the button that saves all the same. */
  consent: string;
}

/** A level's or a sprite's file, as the command gives it to the editor, which touches no disk itself. Faults are thrown. */
export interface EditedFile {
  readonly name: string;
  readonly isNew: boolean;
  /** Whether it has frames, which a sheet file keeps. */
  readonly isSprite: boolean;
  /** Whether its marks are hit boxes, and not the kinds of a legend. */
  readonly hasHitBoxes: boolean;
  /** As it was when opened. */
  readonly art: Art;
  /** Work that an earlier run left unsaved, and when. */
  readonly recovered?: { art: Art; when: string };
  /** What the user should hear at the start. */
  readonly notice?: string;
  /** The same object for as long as the legend's file is unchanged. */
  legend(): Legend;
  looksOf(legend: Legend): Looks;
  /** Lists of frames as a sheet file spells them, such as `0-3,7`. */
  readonly ranges: { format(frames: readonly number[]): string; expand(range: string, count: number): number[] };
  /** Why it cannot have this many frames of this size, if it cannot. */
  refusal(size: Size, frames: number): string | undefined;
  saveWarning(): SaveWarning | undefined;
  /** Returns what the user should know of the result. */
  save(art: Art): string[];
  /** Keeps unsaved work for the next run, and says where. */
  keepRecovery(art: Art): string;
  dropRecovery(): void;
}
