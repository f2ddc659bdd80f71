import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nuru, ROOT, scratch } from '../support/command.ts';
import { nuruInPty } from '../support/pty.ts';

test('in a terminal, the keeper runs, collects embers, and q leaves everything as it was', async () => {
  const terminal = nuruInPty(['play']);
  await terminal.waitFor('The lighthouse is dark');
  terminal.press('enter');
  await terminal.waitFor('♦ 0/');
  await terminal.waitFor('Tap ← or → to run');
  terminal.press('right');
  await terminal.waitFor('♦ 3/');
  terminal.press('q');
  expect(await terminal.exited()).toBe(0);
  await terminal.expectRestored();
});

const MAP = `
            ##
            ##
            ##
            DD
            DD
   @ S L    DD   o     >   // L=1 D=1 S=1
##############################
`;

function build(folder) {
  expect(nuru(['level', 'build', 'cove.txt', '-o', 'cove.nui'], { cwd: folder }).status).toBe(0);
}

test('a level of the player’s own, with a lever, a door and a sign, needs no code', async () => {
  const legend = `{
    "wall": { "value": 7, "char": "#", "solid": true }, "start": { "value": 1, "char": "@", "data": { "title": "My Cove" } },
    "lever": { "value": 2, "char": "L" }, "door": { "value": 3, "char": "D" }, "ember": { "value": 4, "char": "o" },
    "exit": { "value": 5, "char": ">" }, "sign": { "value": 6, "char": "S", "numbered": true, "data": { "1": "Pull with {use}." } } }`;
  const folder = scratch({ 'cove.txt': MAP, 'cove.legend.json': legend });
  build(folder);
  const terminal = nuruInPty(['play', 'cove.nui'], { cwd: folder });
  await terminal.waitFor('My Cove');
  await terminal.waitFor('Pull with E.');
  terminal.press('e', 'right');
  await terminal.waitFor('Done! ♦ 1/1');
});

test('a kind whose name is misspelt is reported, and does not just lose its rule', () => {
  const legend = readFileSync(join(ROOT, 'assets/lantern.legend.json'), 'utf8').replace('"spikes"', '"spike"');
  const folder = scratch({ 'cove.txt': '@ ^\n###\n', 'cove.legend.json': legend });
  build(folder);
  const { status, stderr } = nuru(['play', 'cove.nui', '--headless'], { cwd: folder });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^nuru: cove.nui: .*'spike'.*did you mean 'spikes'\?\n$/);
});

test('a level without a start, or a file that is none, gets one line', () => {
  const folder = scratch({ 'cove.txt': '###\n' });
  copyFileSync(join(ROOT, 'assets/lantern.legend.json'), join(folder, 'cove.legend.json'));
  build(folder);
  const play = (file) => nuru(['play', file, '--headless'], { cwd: folder });
  expect(play('cove.nui')).toMatchObject({
    status: 1,
    stderr: "nuru: cove.nui: no cell is marked as 'start', so the keeper has nowhere to stand\n",
  });
  expect(play('none.nui')).toMatchObject({ status: 1, stderr: 'nuru: none.nui: no such file\n' });
});
