import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';

// The disk is mounted in a namespace of the command's own, so nothing else sees it and nothing is left to unmount.
const SCRIPT = `
folder=$1 copy=$(mktemp -d); free=$2; shift 2
cp -a "$folder/." "$copy" && mount -t tmpfs -o size=256k tmpfs "$folder" && cp -a "$copy/." "$folder" || exit 99
head -c "$free" /dev/zero > "$folder/.room"; cat /dev/zero > "$folder/.filler" 2> /dev/null; rm "$folder/.room"
cd "$PWD"; "$@"; status=$?
rm -r "$folder/.filler" "$copy"; cp -a "$folder" "$folder.after"
exit $status`;

/**
 * A command line that runs `command` while `folder` is on a real disk with `freeBytes` left. What the folder holds
 * afterwards is copied to `FOLDER.after`.
 */
export function onSmallDisk(folder, freeBytes, command) {
  return ['unshare', ['-rm', 'sh', '-c', SCRIPT, 'sh', folder, String(freeBytes), ...command]];
}

export const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', tmpdir()]).status === 0;
if (!canMount) console.warn('a tmpfs cannot be mounted here, so a full disk is only simulated');
