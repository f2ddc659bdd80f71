import { type Command, Option } from 'commander';
import type { TerminalOptions } from '../../engine/hosts/terminal/index.ts';
import { COLOR_DEPTHS, type ColorDepth } from '../../engine/render/index.ts';

/** What `addTerminalFlags` leaves among a command's options. */
export interface TerminalFlags {
  colors?: ColorDepth;
  scroll?: boolean;
}

/** Gives a command the flags of all that open a terminal. */
export function addTerminalFlags(command: Command): Command {
  return command
    .addOption(new Option('--colors <depth>', 'how many colours to use; detected by default').choices(COLOR_DEPTHS))
    .option('--no-scroll', 'redraw instead of scrolling, if scrolling looks wrong in your terminal');
}

export function terminalOptions({ colors, scroll }: TerminalFlags): TerminalOptions {
  return { colors, scroll };
}
