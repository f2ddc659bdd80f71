import { deepStrictEqual } from 'node:assert';
import { parseLegend } from '../../../../engine/world/level/legend-file.ts';
import { buildLevel } from '../../../../engine/world/map/text-map.ts';
import { checkLevel } from '../../../level/check.ts';
import { levelText } from '../../../level/level-text.ts';
import { FUZZ_LIMITS, type FuzzTarget } from '../fuzzer.ts';

/** Its characters are those of a note, so that cells and notes are as easy to confuse as they can be. */
const CONFUSING = parseLegend(
  JSON.stringify(Object.fromEntries([...'#L/=1,s木'].map((char, index) => [char, { value: index + 1, char }]))),
);

const RULED = `{ "version": 2, "theme": "cave", "water": { "value": 2, "char": "~" },
  "wall": { "value": 1, "char": "#", "solid": true, "themeAs": "ground", "joinsWith": ["water"], "lookRules": [
    { "when": { "above": ["empty", "water"], "2,-1": "same" }, "chance": 0.5, "seed": 3, "variants": ["a", { "fg": 1 }] },
    { "on": "above", "length": 3, "patch": { "cols": 2, "rows": 1 }, "frames": ["木", "b"], "durationMs": 50, "phase": "x" },
    { "unless": { "left": "outside" }, "lines": "round", "tile": ["a木", " b"] },
    { "texture": "bricks", "shades": [1, "red", "#123", null] } ] } }`;

export const targets: FuzzTarget[] = [
  {
    name: 'looks',
    seeds: () => [RULED],
    run(bytes) {
      const level = buildLevel(' \n #~\n###', parseLegend(bytes));
      return level.toText();
    },
  },
  {
    name: 'map-back',
    seeds: () => ['#L L#  // L=1,2\n#LL木 // 木=7\n', '// /=1 // /=2,3 ==1 size=9x3\n1,1 s // 1=1, 2 ,=9\n'],
    run(bytes) {
      const level = buildLevel(bytes, CONFUSING, { limits: FUZZ_LIMITS });
      try {
        const again = buildLevel(levelText(level, CONFUSING), CONFUSING);
        deepStrictEqual([again.cols, again.metas], [level.cols, level.metas]);
      } catch (cause) {
        throw new Error(`the level does not come back from its text: ${cause}`);
      }
      return `${Math.clz32(level.cols)} ${level.rows} ${checkLevel(level, CONFUSING).length}`;
    },
  },
];
