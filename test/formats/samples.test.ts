import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unpackColor } from '../../engine/cells/color.ts';
import { CODE_POINT, SPACE } from '../../engine/cells/glyph.ts';
import { loadPicture } from '../../engine/formats/load.ts';
import { readNui, writeNui } from '../../engine/formats/nuru/nui.ts';
import { readNup, writeNup } from '../../engine/formats/nuru/nup.ts';
import { encodeSheet } from '../../engine/formats/nuru/sheet-write.ts';
import { diskFiles } from '../../engine/hosts/disk/files.ts';
import { ROOT } from '../support/command.ts';
import { load } from './support.ts';

// Other people's files are not part of the project; where a folder of them lies beside it, they are checked too.
const SAMPLES = join(ROOT, '../shared/samples');
const isPresent = existsSync(SAMPLES);
if (!isPresent) console.warn('The checks on real files are skipped: there is no ../shared/samples.');
const named = (pattern) =>
  isPresent ? readdirSync(SAMPLES, { recursive: true }).filter((name) => pattern.test(name)) : ['none'];

function looks({ frames }) {
  return frames.map(({ surface: { glyphs, fgs, bgs }, durationMs }) => {
    const shownFgs = fgs.map((fg, cell) => ((glyphs[cell] & CODE_POINT) > SPACE ? fg : 0));
    return [durationMs, glyphs.join(), shownFgs.join(), Array.from(bgs, unpackColor).join()];
  });
}

describe.skipIf(!isPresent)('real files', () => {
  test.each(named(/\.nu[ip]$/))('%s is written back byte for byte', (name) => {
    const bytes = new Uint8Array(readFileSync(join(SAMPLES, name)));
    expect(name.endsWith('i') ? writeNui(readNui(bytes)) : writeNup(readNup(bytes))).toEqual(bytes);
  });

  test.each(named(/\.(dur|bimg)$/))('%s has the same frames and durations as a sheet', async (name) => {
    const source = await loadPicture(name, diskFiles(SAMPLES));
    const { files, losses } = encodeSheet(source, 'a.nui');
    expect(losses).toEqual([]);
    expect(looks(await load(Object.fromEntries(files.map(({ path, data }) => [path, data]))))).toEqual(looks(source));
  });
});
