import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inPackage } from '../common/own-package.ts';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const OPENING_COMMENT = /^\s*(?:\/\*.*?\*\/|(?:\/\/[^\n]*\n)+)/s;

const textOf = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r', '');

/** A package without a licence file may have its notice at the top of its code. */
function noticeOf(folder: string, bundledFile: string): string {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : []));
  if (!names.includes('package.json')) return '';
  const { name, version, license = 'not stated' } = JSON.parse(textOf(join(folder, 'package.json')));
  const texts = names
    .filter((file) => /^(licen[sc]e|copying|notice)/i.test(file))
    .map((file) => textOf(join(folder, file)));
  if (texts.length === 0) texts.push(`Licence: ${license}\n`, ...(OPENING_COMMENT.exec(textOf(bundledFile)) ?? []));
  return `${name} ${version}\n\n${texts.join('\n').trim()}\n`;
}

/** The licences of the engine, and of each package that one of the bundled `files` belongs to. */
export function licencesOf(files: readonly string[], engine = inPackage('')): string {
  const packages = new Map([[engine, join(engine, 'dist/index.js')]]);
  for (const file of files) for (const folder of PACKAGE_FOLDER.exec(file) ?? []) packages.set(folder, file);
  const notices = new Set([...packages].map(([folder, file]) => noticeOf(folder, file)).filter(Boolean));
  return ['This game includes the following software.\n', ...[...notices].sort()].join(`\n${'-'.repeat(72)}\n`);
}
