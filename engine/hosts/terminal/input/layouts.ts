// A legacy terminal sends only the character. These put the letters of common non-Latin layouts back on their keys,
// so that a game bound to WASD still plays. A space stands for a key that types no letter.
const US_KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,.";
const LAYOUTS = {
  russian: 'йцукенгшщзхъфывапролджэячсмитьбю',
  ukrainian: 'йцукенгшщзхїфівапролджєячсмитьбю',
  greek: ' ςερτυθιοπ  ασδφγηξκλ  ζχψωβνμ  ',
  hebrew: '  קראטוןםפ  שדגכעיחלךף זסבהנמצתץ',
  arabic: 'ضصثقفغعهخحجدشسيبلاتنمكطئءؤر ىةوز',
};

/** The key of a US keyboard that is where a non-Latin letter is typed. */
export function usKeyFor(letter: string): string | undefined {
  if (letter.length !== 1 || letter < '\u0370') return undefined;
  const layout = Object.values(LAYOUTS).find((letters) => letters.includes(letter));
  return layout && US_KEYS[layout.indexOf(letter)];
}
