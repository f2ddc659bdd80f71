import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../build/root.ts';

const FENCED = /^( *)```(\w*)\n([\s\S]*?)^\1```$/gm;

export interface Block {
  language: string;
  code: string;
  line: number;
  /** The name that the line before gives it, as in "`cave.txt`:". */
  file?: string;
}

/** The README and every page of the manual, by their paths from the root. */
export const PAGES: string[] = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((path) => path.endsWith('.md'));

export const readPage = (page: string): string => readFileSync(join(ROOT, page), 'utf8');

const lineAt = (text: string, index: number): number => text.slice(0, index).split('\n').length;

/** A page's fenced blocks. */
export function blocksOf(text: string): Block[] {
  return [...text.matchAll(FENCED)].map(({ 1: indent, 2: language, 3: code, index }) => {
    const before = text.slice(0, index);
    return {
      language,
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: lineAt(text, index),
      file: /^`([\w./-]+\.\w+)`:\n+$/m.exec(before.slice(before.trimEnd().lastIndexOf('\n') + 1))?.[1],
    };
  });
}

/** The pictures from docs/pictures that a page shows. */
export function picturesOf(text: string): { name: string; title: string; line: number }[] {
  const links = [...text.matchAll(/!\[([^\]]+)\]\([\w./]*pictures\/([\w-]+)\.svg\)/g)];
  return links.map(({ 1: title, 2: name, index }) => ({ name, title, line: lineAt(text, index) }));
}

export const withoutBlocks = (text: string): string => text.replace(FENCED, '');

export const isGame = ({ language, code }: Block): boolean =>
  language === 'ts' && code.includes('export default defineGame');

export const isTest = ({ language, code }: Block): boolean =>
  language === 'ts' && code.includes("from 'vitest'") && !/^declare /m.test(code);
