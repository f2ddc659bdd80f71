// The published types are for version 2, and lack most of the little that we use.
declare module 'terminal-kit' {
  export interface Terminal {
    width?: number;
    height?: number;
    keymap: Record<string, { code?: string; event?: string }[]>;
    onStdin(chunk: Buffer): void;
    grabInput(options: { mouse?: 'motion' | 'button'; focus: boolean }): unknown;
    on(event: 'resize', listener: () => void): void;
  }

  const terminalKit: {
    createTerminal(options: { stdin: object; stdout: object; generic: string }): Terminal;
  };
  export default terminalKit;
}
