import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { PAGES, picturesOf, readPage, withoutBlocks } from '../../tools/dev/docs/pages.ts';
import { SCREENSHOTS } from '../../tools/dev/docs/screenshots.ts';
import { ROOT } from '../support/command.ts';

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  const anchors = new Set();
  for (const [, heading] of withoutBlocks(readPage(page)).matchAll(/^#+ (.*)/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}

function linksOf(page) {
  const prose = withoutBlocks(readPage(page)).replace(/(`+).*?\1/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|(?:src|href)="([^"]+)"|^\[[^\]]+\]: (\S+)/gm)]
    .map(([, ...targets]) => targets.find(Boolean))
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [path, anchor] = decodeURI(target).split('#');
      return { path: path ? posix.join(posix.dirname(page), path) : page, anchor };
    });
}

test.each(PAGES)('every link and anchor on %s leads somewhere', (page) => {
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).has(anchor)),
  );
  expect(broken).toEqual([]);
});

test('another page links to each page of the manual', () => {
  const linked = PAGES.flatMap((page) => linksOf(page).flatMap(({ path }) => (path === page ? [] : path)));
  expect(PAGES.filter((page) => page.startsWith('docs/') && !linked.includes(page))).toEqual([]);
});

test('each picture is shown on a page, and `npm run docs:pictures` can draw it again', () => {
  const files = readdirSync(join(ROOT, 'docs/pictures')).map((file) => file.replace(/\.svg$/, ''));
  const shown = PAGES.flatMap((page) => picturesOf(readPage(page)).map(({ name }) => name));
  expect(new Set(shown)).toEqual(new Set(files));
  expect(new Set(Object.keys(SCREENSHOTS))).toEqual(new Set(files));
});
