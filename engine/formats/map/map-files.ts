import { inFile, NuruError } from '../../errors/errors.ts';
import { detectFormat } from '../detect.ts';
import type { Input } from '../format.ts';
import { checkLimit, type Limits } from '../limits.ts';
import { extensionOf } from '../paths.ts';
import { readIfPresent } from '../read-file.ts';
import type { Bitmap } from '../shaping/bitmap.ts';
import type { JsonValue } from '../syntax/json.ts';
import { pathFrom } from './map-paths.ts';

/** All that a path in a map may lead to. The name is checked before the file is opened. */
const EXTENSIONS = {
  tileset: ['tsx', 'tsj', 'json', 'xml'],
  template: ['tx', 'tj', 'json', 'xml'],
  level: ['ldtkl'],
  picture: ['png', 'gif', 'tga', 'bmp', 'jpg', 'jpeg', 'ase', 'aseprite'],
};

/** A path, and the member of the file `holder` that gives it. */
export interface Reference {
  field: JsonValue;
  holder: string;
}

/** The files that a map names. The limits hold for all of them together. */
export class MapFiles {
  readonly limits: Limits;
  private readonly spent: Partial<Limits> = {};
  private readonly pictures = new Map<string, Bitmap>();

  constructor(private readonly input: Input) {
    this.limits = input.limits;
  }

  spend(limit: keyof Limits, amount: number): void {
    this.spent[limit] = (this.spent[limit] ?? 0) + amount;
    checkLimit(this.limits, limit, this.spent[limit]);
  }

  read(what: keyof typeof EXTENSIONS, { field, holder }: Reference): { path: string; bytes: Uint8Array } {
    const given = field.string();
    const fail = (reason: string): never => {
      throw new NuruError(`the ${what} '${given.slice(-120)}' ${reason}`, { ...field.place(), file: holder });
    };
    if (/^([/\\]{2}|[a-z][a-z\d+.-]+:)/i.test(given)) fail('is not a file on this computer');
    if (!EXTENSIONS[what].includes(extensionOf(given)) || given.includes('\0'))
      fail(`is not opened: its name must end in .${EXTENSIONS[what].join(', .')}`);
    const path = pathFrom(holder, given);
    const bytes = readIfPresent(path, this.input.files, this.limits) ?? fail('is not there');
    this.spend('fileBytes', bytes.length);
    return { path, bytes };
  }

  async picture(reference: Reference): Promise<Bitmap> {
    const key = pathFrom(reference.holder, reference.field.string());
    const known = this.pictures.get(key);
    if (known) return known;
    const { path, bytes } = this.read('picture', reference);
    const picture = await this.decode(path, bytes).catch((error): never => {
      throw inFile(error, path);
    });
    this.spend('pixels', picture.pixels.length);
    this.pictures.set(key, picture);
    return picture;
  }

  private async decode(path: string, bytes: Uint8Array): Promise<Bitmap> {
    const { files, limits } = this.input;
    const format = detectFormat(bytes, path);
    if (format.extensions.some((extension) => EXTENSIONS.picture.includes(extension))) {
      files.onFormat?.(format.name);
      // The picture is wanted whole, whatever lies beside it.
      const alone = { ...files, read: (): undefined => undefined };
      const source = await (await format.reader()).read({ bytes, path, files: alone, options: {}, limits });
      if (source.type === 'pixels') return source.animation.frames[0].surface;
    }
    throw new NuruError('is not a picture of pixels, so it cannot hold tiles');
  }
}
