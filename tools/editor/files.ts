import type { Legend, Size } from 'nuru-engine';
import type { Rows } from './drawing.ts';
import type { Looks } from './looks.ts';

/** The level's file, as the command gives it to the editor, which touches no disk itself. Faults are thrown. */
export interface LevelFile {
  readonly name: string;
  readonly isNew: boolean;
  /** As it was when opened. */
  readonly rows: Rows;
  /** Work that an earlier run left unsaved, and when. */
  readonly recovered?: { rows: Rows; when: string };
  /** What the user should hear at the start. */
  readonly notice?: string;
  /** The same object for as long as the legend's file is unchanged. */
  legend(): Legend;
  looksOf(legend: Legend): Looks;
  /** Why a level cannot have this size, if it cannot. */
  refusal(size: Size): string | undefined;
  /** Whether something else wrote the file since it was opened or saved. */
  hasChanged(): boolean;
  /** Returns what the user should know of the result. */
  save(rows: Rows): string[];
  /** Keeps unsaved work for the next run, and says where. */
  keepRecovery(rows: Rows): string;
  dropRecovery(): void;
}
