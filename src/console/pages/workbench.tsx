import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Got, Posted, Receipts } from '../answers.ts';
import { keepDraft, keptDraft } from '../draft.ts';
import { demoKeyOf } from '../keys.ts';
import { changeQuery, type Place } from '../location.ts';
import { ActionButton, useActions, type Work } from '../parts/action.tsx';
import { Conversation } from '../parts/conversation.tsx';
import { Conversion, useConversion, useToolkit } from '../parts/conversion.tsx';
import { Editor } from '../parts/editor.tsx';
import { Choice, Filters } from '../parts/filters.tsx';
import { Coded } from '../parts/labels.tsx';
import { Empty, Notice, Panel, Tabs } from '../parts/panel.tsx';
import { Upload } from '../parts/upload.tsx';
import { postOnce } from '../posting.ts';
import { SessionContext, useFixed, useSession } from '../session.ts';
import { FORMAT_NAMES, inUtf8, laidOut } from '../text.ts';

const MOST_BYTES = 1024 * 1024;
const RELEASES = [
  ['', "KDPW's versions"],
  ['2024', '2024'],
  ['2025', '2025'],
  ['2026', '2026'],
] as const;

type Verdict = Posted<'/v1/validate'>['messages'][number];

/** A file's own bytes go to the hub until its text is edited, so that the hub judges its encoding too. */
interface Draft {
  readonly text: string;
  readonly file?: Blob;
}

interface Sent {
  readonly text: string;
  readonly id: string | undefined;
  /** The key with which it was sent, which is needed to read its answers. */
  readonly key: string;
}

function decoded(bytes: Uint8Array): string {
  const opening = new TextDecoder('latin1').decode(bytes.subarray(0, 200));
  const marked = opening.startsWith('ÿþ') ? 'utf-16le' : opening.startsWith('þÿ') ? 'utf-16be' : undefined;
  try {
    return new TextDecoder(marked ?? /<\?xml[^>]*encoding=["']([\w-]+)/.exec(opening)?.[1]).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

function Verdicts({ of: verdicts }: { of: readonly Verdict[] }): VNode {
  const types = [...new Set(verdicts.map(({ type }) => type))].join(', ');
  const isValid = verdicts.every(({ errors }) => errors.length === 0);
  const faults = verdicts.flatMap(({ errors, warnings }) => [...errors, ...warnings]);
  return (
    <Notice tone={isValid ? 'good' : 'bad'}>
      {isValid && `Valid: ${verdicts.length > 1 ? `${verdicts.length} messages, ` : ''}${types}.`}
      {faults.slice(0, 20).map(({ code, line, text }, index) => (
        <div key={index}>
          Line {line}: <Coded text={code} /> {text}
        </div>
      ))}
    </Notice>
  );
}

/** An address that names a message or a sample shows just that. An edit makes it the draft, and clears the address. */
function useDraft({ sample, message }: Place['query']): {
  draft: Draft;
  edit: (next: Draft) => void;
  problem?: Error;
} {
  const [own, setOwn] = useState<Draft>(() => ({ text: keptDraft() }));
  const stored = useFixed<Got<'/v1/messages/{id}'>>(message && `v1/messages/${encodeURIComponent(message)}`);
  const named = message
    ? laidOut(stored.data?.body ?? '')
    : SAMPLES.find(({ name }) => name === sample)?.text;
  return {
    draft: named === undefined ? own : { text: named },
    problem: stored.problem,
    edit(next) {
      setOwn(next);
      keepDraft(next.text);
      changeQuery({ sample: undefined, message: undefined });
    },
  };
}

const opening =
  (file: File, edit: (next: Draft) => void): Work =>
  async () => {
    if (file.size > MOST_BYTES)
      return { tone: 'bad', text: `${file.name} is larger than 1 MB. Use vistula validate or vistula send.` };
    const bytes = new Uint8Array(await file.arrayBuffer());
    edit({ text: decoded(bytes), file: new Blob([bytes]) });
    return undefined;
  };

const sending =
  ({ text, file }: Draft, key: string, onSent: (sent: Sent) => void): Work =>
  async () => {
    const { messages } = await postOnce<Receipts>(key, 'v1/messages?wait=true', file ?? inUtf8(text));
    onSent({ text, key, id: messages[0]?.id });
    const refused = messages.filter(({ error }) => error).length;
    const ids = messages.slice(0, 5).map(({ id }) => id);
    const receipt = `Sent as ${ids.join(', ')}${messages.length > ids.length ? ' and more' : ''}.`;
    return refused > 0
      ? { tone: 'bad', text: `${receipt} ${refused} failed the formal checks.` }
      : { tone: 'good', text: receipt };
  };

function Converted({
  body,
  query: { to = 'iso20022', release },
}: {
  body: string | Blob;
  query: Place['query'];
}): VNode {
  const converted = useConversion(body, to, release);
  return (
    <Panel title="Converted" tools={<Tabs name="to" current={to} choices={FORMAT_NAMES} />}>
      {body ? (
        <Conversion converted={converted} />
      ) : (
        <Empty>The message appears here in the format that you choose.</Empty>
      )}
    </Panel>
  );
}

export function Workbench({ query }: Place): VNode {
  const session = useSession();
  const actions = useActions();
  const { draft, edit, problem: unfound } = useDraft(query);
  const [sent, setSent] = useState<Sent>();
  const body = draft.file ?? inUtf8(draft.text);
  const verdicts = useToolkit<Posted<'/v1/validate'>>('v1/validate', body);
  const named = verdicts.data?.messages[0]?.sender;
  const sender =
    session.isDemo && session.participants.some(({ code }) => code === named) ? named : undefined;
  const open = (file: File): void => {
    actions.run(opening(file, edit));
  };
  const tools = (
    <>
      <Upload onFile={open}>Open a file</Upload>
      <ActionButton
        primary
        actions={actions}
        work={sending(draft, sender ? demoKeyOf(sender) : session.key, setSent)}
        question={sent?.text === draft.text ? 'This text has been sent. Send it a second time?' : undefined}
        disabled={body === '' || verdicts.stale === true}
      >
        {sender && sender !== session.status.caller.code ? `Send as ${sender}` : 'Send'}
      </ActionButton>
    </>
  );
  const problem = unfound ?? verdicts.problem;
  const samples = SAMPLES.map(({ name }) => [name, name] as const);
  return (
    <>
      <Filters>
        <Choice
          label="Sample"
          name="sample"
          value={query.sample}
          choices={[['', 'None'], ...samples]}
          clears="message"
        />
        <Choice label="Release of ISO 20022" name="release" value={query.release} choices={RELEASES} />
      </Filters>
      {actions.notice}
      {sent?.id && (
        <SessionContext value={{ ...session, key: sent.key }}>
          <Conversation id={sent.id} />
        </SessionContext>
      )}
      <div class="columns">
        <Panel title="Message" tools={tools}>
          <Editor
            text={draft.text}
            errors={verdicts.data?.messages.flatMap(({ errors }) => errors) ?? []}
            onText={(text) => {
              edit({ text });
            }}
            onFile={open}
          />
          {problem && <Notice tone="bad">{problem.message}</Notice>}
          {verdicts.data && <Verdicts of={verdicts.data.messages} />}
        </Panel>
        <Converted body={body} query={query} />
      </div>
    </>
  );
}
