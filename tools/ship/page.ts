import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { printable } from '../../engine/errors/index.ts';

/** Tells a page of ours, which may be replaced, from one of the user's. */
export const GENERATOR = '<meta name="generator" content="nuru web">';

function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The page that loads `script`. It asks for nothing else, not even an icon. */
export function pageFor(title: string, script: string): string {
  const xtermStyle = readFileSync(createRequire(import.meta.url).resolve('@xterm/xterm/css/xterm.css'), 'utf8');
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="dark">
${GENERATOR}
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>
${xtermStyle
  .replace(/\/\*.*?\*\//gs, '')
  .replace(/\s+/g, ' ')
  .trim()}
html { background: #000; color: #e5e5e5; }
#game { position: fixed; inset: 0; overflow: hidden; touch-action: none; -webkit-user-select: none; user-select: none; }
#game .xterm-viewport { overflow: hidden; }
</style>
</head>
<body>
<div id="game"></div>
<noscript>This game needs JavaScript.</noscript>
<script src="${escapeHtml(script)}"></script>
</body>
</html>
`;
}
