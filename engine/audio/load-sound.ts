// Loaded only for a game that has sounds. `nuru build` and `nuru web` know this file by its name, to leave it out.
import { checkOptions } from '../errors/checks.ts';
import { inFile, NuruError } from '../errors/errors.ts';
import type { FileSource } from '../formats/asset.ts';
import { type Limits, resolveLimits } from '../formats/limits.ts';
import { JsonValue } from '../formats/syntax/json.ts';
import { readScore, type Score } from './score.ts';
import type { Sound, SoundData } from './sound.ts';
import { readSoundFile } from './sound-file.ts';
import { SoundSystem } from './sound-system.ts';

type SoundFile = { file: string; limits?: Partial<Limits> };

function checkedScore(data: SoundData, name: string): Score {
  try {
    return readScore(new JsonValue(data, () => ({})));
  } catch (error) {
    throw error instanceof NuruError ? new NuruError(`the sound '${name}': ${error.reason}`) : error;
  }
}

/** `name` is the asset's, which stands for the file in the faults of a sound that has none. */
export async function loadSound(
  entry: string | SoundFile | SoundData,
  files: FileSource,
  name: string,
): Promise<Sound> {
  if (typeof entry === 'string') return loadSound({ file: entry }, files, name);
  if (!('file' in entry)) {
    const source = checkedScore(entry, name);
    return { type: 'sound', seconds: source.seconds, source, System: SoundSystem };
  }
  try {
    checkOptions(entry, { file: true, limits: true });
    const source = await readSoundFile(entry.file, files, resolveLimits(entry.limits));
    return { type: 'sound', seconds: source.channels[0].length / source.rate, source, System: SoundSystem };
  } catch (error) {
    throw inFile(error, entry.file);
  }
}
