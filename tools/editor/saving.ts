import type { Art } from './art.ts';
import { Question } from './dialogs/question.ts';
import type { Editor } from './editor.ts';

/** Saves, asking first if that would lose something. `then` runs only after a good save. */
export function save(editor: Editor, then?: () => void): void {
  const { file, drawing } = editor;
  const write = (): void => {
    const isSaved = editor.attempt(() => {
      const notes = file.save(drawing.art);
      const more = notes.length > 1 ? ` (+${notes.length - 1})` : '';
      if (notes.length > 0) editor.warn(`Saved; ${notes[0]}${more}`);
      else editor.say(`Saved ${file.name}.`);
    });
    if (!isSaved) {
      const text = `${editor.message?.text}. Try again, or leave with Ctrl-C, which keeps a recovery file.`;
      editor.dialog = new Question('Not saved', text, [{ label: 'OK' }]);
      return;
    }
    drawing.markSaved();
    editor.isOnDisk = true;
    file.dropRecovery();
    then?.();
  };
  const warning = file.saveWarning();
  if (!warning) write();
  else {
    const { title, text, consent } = warning;
    editor.dialog = new Question(title, text, [{ label: 'Cancel' }, { label: consent, action: write }]);
  }
}

export function quit(editor: Editor): void {
  const leave = (): void => {
    editor.request = 'quit';
  };
  if (!editor.drawing.isModified) leave();
  else {
    editor.dialog = new Question('Unsaved changes', `Save the changes to ${editor.file.name}?`, [
      { label: 'Save', alias: 'y', action: () => save(editor, leave) },
      { label: 'Discard', alias: 'n', action: leave },
      { label: 'Cancel' },
    ]);
  }
}

/** Keeps the recovery file in step with the unsaved work. */
export class Recovery {
  private kept: Art | undefined;
  /** An earlier run's file is left alone until the user has said what to do with it. */
  private isUndecided: boolean;

  constructor(private readonly editor: Editor) {
    this.isUndecided = editor.file.recovered !== undefined;
  }

  offer(): void {
    const { editor } = this;
    const { recovered, name } = editor.file;
    if (!recovered) return;
    const recover = (): void => {
      this.isUndecided = false;
      editor.drawing.revise(recovered.art, 'the recovery');
      editor.goTo(editor.cursor);
      editor.say('Recovered, and not saved yet. Undo shows the file as it is on disk.');
    };
    const discard = (): void => {
      this.isUndecided = false;
      editor.file.dropRecovery();
    };
    const leave = (): void => quit(editor);
    editor.dialog = new Question(
      'Recover unsaved work',
      `The editor ended on ${recovered.when} with changes to ${name} that were not saved.`,
      [
        { label: 'Recover', action: recover },
        { label: 'Discard', action: discard },
        { label: 'Quit', action: leave },
      ],
      leave,
    );
  }

  /** Whether `update` has anything to do. */
  get isBehind(): boolean {
    return !this.isUndecided && this.kept !== this.editor.drawing.art;
  }

  /** Called in pauses, so that even a kill or a power cut loses little. */
  update(): void {
    const { drawing, file } = this.editor;
    if (!this.isBehind) return;
    this.kept = drawing.art;
    if (drawing.isModified) this.editor.attempt(() => file.keepRecovery(drawing.art));
    else file.dropRecovery();
  }

  /** On any way out. Returns where the unsaved work was kept, unless there is none or the user gave it up. */
  finish(): string | undefined {
    const { drawing, file, request } = this.editor;
    if (this.isUndecided) return undefined;
    if (drawing.isModified && request !== 'quit') return file.keepRecovery(drawing.art);
    file.dropRecovery();
    return undefined;
  }
}
