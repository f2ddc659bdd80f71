// What the tools may use of this folder.
export { writeAllAtomic, writeAtomic } from './atomic.ts';
export { codeOf, diskFault } from './faults.ts';
export { diskFiles } from './files.ts';
export { gameFolder } from './game-folder.ts';
export { renameFile } from './in-use.ts';
export { diskSaves } from './saves.ts';
