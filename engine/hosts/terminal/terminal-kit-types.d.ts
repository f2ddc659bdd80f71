// The published types are for version 2, and lack most of the little that we use.
declare module 'terminal-kit' {
  export interface Prompt<Answer> {
    promise: PromiseLike<Answer>;
    stop(): void;
  }

  export interface ProgressBar {
    update(state: { title: string; progress: number }): void;
  }

  export interface Terminal {
    width?: number;
    height?: number;
    keymap: Record<string, { code?: string; event?: string }[]>;
    onStdin(chunk: Buffer): void;
    grabInput(options: { mouse?: 'motion' | 'button'; focus: boolean }): unknown;
    on(event: 'resize', listener: () => void): void;
    bold: Terminal;
    inputField(options: object): Prompt<string>;
    singleColumnMenu(labels: readonly string[], options: object): Prompt<{ selectedIndex: number }>;
    progressBar(options: object): ProgressBar;
  }

  const terminalKit: {
    createTerminal(options: { stdin: object; stdout: object; generic: string }): Terminal;
  };
  export default terminalKit;
}
