const REDRAW_MS = 100;

/** Says how far the work has come. A `step` is always drawn; the others at most ten times a second. */
export type ShowProgress = (text: string, kind?: 'step') => void;

/** Keeps one line of progress on standard error while the work runs, if that is a terminal. */
export async function withProgress<Result>(work: (show: ShowProgress) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY) return work(() => undefined);
  const draw = (text: string): void => {
    stderr.cursorTo(0);
    stderr.clearLine(0);
    // A line that wraps could not be wiped.
    stderr.write(text.slice(0, (stderr.columns || 80) - 1));
  };
  let drawnAt = performance.now();
  try {
    return await work((text, kind) => {
      if (kind !== 'step' && performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      draw(text);
    });
  } finally {
    draw('');
  }
}
