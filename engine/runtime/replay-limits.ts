// Apart from the format, so that a command can check its flags without loading the reader.
export const LARGEST_SEED = 2 ** 32 - 1;
/** The most columns, and the most rows, of a window. */
export const LARGEST_WINDOW = 2000;
export const MOST_HOURS = 100;
