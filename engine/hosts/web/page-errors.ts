/** The address of the game's script. A browser tells it only while the script first runs. */
const SCRIPT = (globalThis.document?.currentScript as HTMLScriptElement | null | undefined)?.src;

/** A page also runs the scripts of its host, of advertisers and of extensions. */
function isOurs(error: unknown, filename = ''): boolean {
  if (!SCRIPT) return true;
  return filename === SCRIPT || (error instanceof Error && error.stack?.includes(SCRIPT) === true);
}

/** Reports the uncaught errors and rejections of the game's own script, until `signal` aborts. */
export function listenToErrors(fail: (error: unknown) => void, signal: AbortSignal): void {
  const onError = ({ error, filename }: ErrorEvent): void => {
    // A browser hides the errors of another origin's scripts. On a disk, ours is one of those.
    if (!error && location.protocol === 'file:') fail(new Error("see the browser's console"));
    else if (error && isOurs(error, filename)) fail(error);
  };
  window.addEventListener('error', onError, { signal });
  window.addEventListener('unhandledrejection', ({ reason }) => isOurs(reason) && fail(reason), { signal });
}
