import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inPackage } from './own-package.ts';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder: string): string {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : []));
  if (!names.includes('package.json')) return '';
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = names
    .filter((file) => /^(licen[sc]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim());
  const stated = `Licence: ${license ?? 'not stated'}${author ? `\nAuthor: ${author.name ?? author}` : ''}`;
  return `${name} ${version}\n\n${texts.join('\n\n') || stated}\n`;
}

/** The licences of the engine, and of each package that one of the bundled `files` belongs to. */
export function licencesOf(files: readonly string[]): string {
  const folders = new Set([inPackage(''), ...files.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? [])]);
  const notices = [...new Set([...folders].map(noticeOf))].filter(Boolean).sort();
  return ['This game includes the following software.\n', ...notices].join(`\n${'-'.repeat(72)}\n`);
}
