/**
 * Whether this is a Node for Windows from before 22.17 and 24.2. Those read key strokes from the console, and not the
 * terminal's sequences: there is no mouse, and the release of an arrow key would arrive as a second press.
 */
export function losesInputSequences(platform = process.platform, version = process.versions.node): boolean {
  const [major, minor] = version.split('.').map(Number);
  return platform === 'win32' && (major === 22 ? minor < 17 : major === 24 ? minor < 2 : major < 24);
}
