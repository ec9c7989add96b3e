import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { FormalError } from '../answers.ts';

interface EditorProps {
  readonly text: string;
  readonly errors: readonly FormalError[];
  readonly onText: (text: string) => void;
  readonly onFile: (file: File) => void;
}

/** A plain text area, over a backdrop that numbers its lines and marks the faulty ones. */
export function Editor({ text, errors, onText, onFile }: EditorProps): VNode {
  const backdrop = useRef<HTMLDivElement>(null);
  const count = text.split(/\r\n?|\n/).length;
  return (
    <div class="editor">
      <div class="backdrop" ref={backdrop} aria-hidden="true">
        <pre>{Array.from({ length: count }, (_, index) => index + 1).join('\n')}</pre>
        {errors.map(({ line, code }, index) => (
          <mark key={index} data-line={line} style={{ '--line-number': Math.min(line, count) }}>
            {code}
          </mark>
        ))}
      </div>
      <textarea
        aria-label="Text of the message"
        placeholder="Paste a message here, or drop a file: XML, FIN or JSON."
        wrap="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => {
          onText(currentTarget.value);
        }}
        onScroll={({ currentTarget }) => {
          backdrop.current?.scrollTo(0, currentTarget.scrollTop);
        }}
        onDragOver={(event) => {
          event.preventDefault();
        }}
        onDrop={(event) => {
          const file = event.dataTransfer?.files[0];
          if (!file) return;
          event.preventDefault();
          onFile(file);
        }}
      />
    </div>
  );
}
