import unicode11 from '@xterm/addon-unicode11';
import headless from '@xterm/headless';

const STYLES = { bold: 'isBold', dim: 'isDim', italic: 'isItalic', underline: 'isUnderline', inverse: 'isInverse' };

function colorOf(isDefault, isRgb, value) {
  if (isDefault) return null;
  return isRgb ? `#${value.toString(16).padStart(6, '0')}` : value;
}

/** A real terminal emulator. Await `write`, then read the screen. `terminal` has the rest: modes, onData, buffer. */
export class Emulator {
  readonly terminal;

  constructor(cols = 80, rows = 24, options = {}) {
    this.terminal = new headless.Terminal({ cols, rows, allowProposedApi: true, ...options });
    this.terminal.loadAddon(new unicode11.Unicode11Addon());
    this.terminal.unicode.activeVersion = '11';
  }

  /** Bytes are copied, since a renderer reuses its buffer. */
  write(data: string | Uint8Array): Promise<void> {
    return new Promise((resolve) =>
      this.terminal.write(typeof data === 'string' ? data : Uint8Array.from(data), resolve),
    );
  }

  resize(cols, rows) {
    this.terminal.resize(cols, rows);
  }

  /** The rows on screen, without trailing spaces. */
  lines(): string[] {
    return Array.from({ length: this.terminal.rows }, (_, y) =>
      this.line(y).translateToString(true, 0, this.terminal.cols).trimEnd(),
    );
  }

  /** The screen as `Surface.toText` gives it. */
  text(): string {
    return this.lines().join('\n');
  }

  /** A cell much as `Surface.get` gives it: `' '` if empty, `''` for a right half, `null` for a default colour. */
  cell(x, y) {
    const cell = this.line(y).getCell(x);
    const shown = {
      glyph: cell.getWidth() === 0 ? '' : cell.getChars() || ' ',
      fg: colorOf(cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor()),
      bg: colorOf(cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor()),
    };
    for (const name in STYLES) if (cell[STYLES[name]]()) shown[name] = true;
    return shown;
  }

  /** Every cell, row by row. */
  cells() {
    const { cols, rows } = this.terminal;
    return Array.from({ length: rows }, (_, y) => Array.from({ length: cols }, (_, x) => this.cell(x, y)));
  }

  private line(y) {
    const buffer = this.terminal.buffer.active;
    return buffer.getLine(buffer.baseY + y);
  }
}
