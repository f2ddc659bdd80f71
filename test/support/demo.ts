/** What the tests of builds and installs know of the demo. */
export const DEMO = {
  /** On the first screen. */
  opening: 'The lighthouse is dark',
  /** The keys that lead from there into play. */
  keysToPlay: ['enter'],
  /** On the screen in play, and not before. */
  playing: '♦ 0/',
  /** On the screen once the hero has run to the right for a while. */
  afterRunning: /♦ [1-9]/,
};

/** Plays the demo in a pseudo-terminal until the hero has moved, quits, and checks the terminal. */
export async function playDemo(pty) {
  await pty.waitFor(DEMO.opening);
  pty.press(...DEMO.keysToPlay);
  await pty.waitFor(DEMO.playing);
  pty.press('right');
  await pty.waitFor(DEMO.afterRunning);
  pty.press('q');
  await pty.expectRestored();
  return pty.exited();
}
