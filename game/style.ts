// Every text has a background of its own, so that it reads on any scenery and in any terminal theme.
export const PANEL = { box: true, fg: '#f0e8d8', bg: '#141428', boxColor: '#c89048' } as const;
export const MENU = { ...PANEL, highlight: { fg: '#201408', bg: '#f0b848' } } as const;
export const PROMPT = { fg: '#201408', bg: '#f0b848' } as const;
export const FAINT = { fg: '#a8a8c8', bg: '#141428' } as const;

export const LANTERN_LIGHT = '#d07018';
