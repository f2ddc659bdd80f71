import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command.ts';

const FENCED = /^( *)```(\w*)\n([\s\S]*?)^\1```$/gm;

/** The README and every page of the manual, by their paths from the root. */
export const PAGES = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((path) => path.endsWith('.md'));

export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8');

/** A page's fenced blocks. `file` is the name that the line before gives a block, as in "`cave.txt`:". */
export function blocksOf(text) {
  return [...text.matchAll(FENCED)].map(({ 1: indent, 2: language, 3: code, index }) => {
    const before = text.slice(0, index);
    return {
      language,
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: before.split('\n').length,
      file: /^`([\w./-]+\.\w+)`:\n+$/m.exec(before.slice(before.trimEnd().lastIndexOf('\n') + 1))?.[1],
    };
  });
}

export const withoutBlocks = (text) => text.replace(FENCED, '');

export const isGame = ({ language, code }) => language === 'ts' && code.includes('export default defineGame');

export const isTest = ({ language, code }) =>
  language === 'ts' && code.includes("from 'vitest'") && !/^declare /m.test(code);
