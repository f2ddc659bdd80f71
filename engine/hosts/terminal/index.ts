// What the tools may use of this folder.
export { losesInputSequences } from './input/windows-input.ts';
export { describeError, gamePlaces } from './lifecycle/error-report.ts';
export { CANCEL, MARK, Modes } from './lifecycle/modes.ts';
export { ProcessHooks } from './lifecycle/process-hooks.ts';
export { detectColors, isLinuxConsole } from './output/color-detection.ts';
export { ConsoleIntensity } from './output/linux-console.ts';
export { requireTerminal, runInTerminal, type TerminalOptions } from './run.ts';
export { createTerminalKit } from './terminal-kit-adapter.ts';
