import type { PlacedObject } from '../../../engine/formats/index.ts';

const MOST_LISTED = 5;

/** What a level cannot keep of its map, gathered into one note for each cause. */
export class Omissions {
  private readonly causes = new Map<string, Set<string>>();

  /** `cause` reads on into the list of its examples. */
  add(cause: string, example: string): void {
    this.causes.set(cause, (this.causes.get(cause) ?? new Set()).add(example));
  }

  addObject(cause: string, { id, name, meaning }: PlacedObject): void {
    const called = name || meaning.names.find(({ isLabel }) => !isLabel)?.name;
    this.add(cause, `${called ? `'${called.slice(0, 40)}'` : 'object'} (id ${String(id).slice(0, 8)})`);
  }

  notes(): string[] {
    return [...this.causes].map(([cause, examples]) => {
      const more = examples.size > MOST_LISTED ? ` and ${examples.size - MOST_LISTED} more` : '';
      return `not kept: ${cause} ${[...examples].slice(0, MOST_LISTED).join(', ')}${more}`;
    });
  }
}
