import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { changeQuery, here } from '../location.ts';
import { useSession } from '../session.ts';

const TYPING_MS = 200;

/** A new filter starts again at the first page. */
function filterBy(name: string, value: string): void {
  const cursors = Object.keys(here().query).filter((key) => /^(after|before)/.test(key));
  changeQuery({ ...Object.fromEntries(cursors.map((key) => [key, undefined])), [name]: value });
}

export function Filters({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="filters" role="search">
      {children}
    </div>
  );
}

interface FilterProps {
  readonly label: string;
  /** The parameter of the address that it sets. */
  readonly name: string;
  readonly value: string | undefined;
}

export function Field({
  label,
  name,
  value = '',
  type = 'search',
  example,
  size = 14,
}: FilterProps & { type?: 'search' | 'date' | 'datetime-local'; example?: string; size?: number }): VNode {
  const [typed, setTyped] = useState(value);
  const sent = useRef(value);
  const kind: { type: 'search' } | { type: 'date' | 'datetime-local' } = { type };
  useEffect(() => {
    if (value !== sent.current) setTyped((sent.current = value));
  }, [value]);
  useEffect(() => {
    const timer = setTimeout(() => {
      if (typed.trim() !== sent.current) filterBy(name, (sent.current = typed.trim()));
    }, TYPING_MS);
    return () => {
      clearTimeout(timer);
    };
  }, [typed]);
  return (
    <label>
      {label}
      <input
        {...kind}
        value={typed}
        size={size}
        placeholder={example}
        spellcheck={false}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
        }}
      />
    </label>
  );
}

export function Choice({
  label,
  name,
  value = '',
  choices,
}: FilterProps & { choices: readonly (readonly [string, string])[] }): VNode {
  return (
    <label>
      {label}
      <select
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => {
          filterBy(name, currentTarget.value);
        }}
      >
        {choices.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Only the operator has others' data to choose from. */
export function ParticipantChoice({ value }: { value: string | undefined }): VNode | null {
  const { status, participants } = useSession();
  if (!status.caller.operator) return null;
  const choices = participants.map(({ code, name }) => [code, `${code} ${name}`] as const);
  return <Choice label="Participant" name="participant" value={value} choices={[['', 'All'], ...choices]} />;
}

/** A link that the operator made may name a participant; for anybody else it shows their own. */
export function useParticipant(named: string | undefined): string | undefined {
  return useSession().status.caller.operator ? named : undefined;
}
