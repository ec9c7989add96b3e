import { Fragment, type VNode } from 'preact';
import type { FormalError } from '../answers.ts';

const MOST_LINES = 5000;

/** A message's text with its lines numbered, and each error under the line that it names. */
export function Source({ text, errors = [] }: { text: string; errors?: readonly FormalError[] }): VNode {
  const all = text.trimEnd().split(/\r\n?|\n/);
  const lines = all.slice(0, MOST_LINES);
  return (
    <div class="source" tabIndex={0}>
      {lines.map((line, index) => {
        const own = errors.filter((error) => Math.min(Math.max(error.line, 1), lines.length) === index + 1);
        return (
          <Fragment key={index}>
            <div class={own.length > 0 ? 'line faulty' : 'line'} data-line={index + 1}>
              {line}
            </div>
            {own.map((error) => (
              <div class="fault" key={error.text}>
                {error.code} {error.text}
              </div>
            ))}
          </Fragment>
        );
      })}
      {all.length > lines.length && (
        <p class="empty">{all.length - lines.length} more lines are not shown.</p>
      )}
    </div>
  );
}
