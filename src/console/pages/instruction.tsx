import type { VNode } from 'preact';
import type { Got, Posted } from '../answers.ts';
import { withQuery } from '../api.ts';
import { linkTo, type Place } from '../location.ts';
import { ActionButton, type Actions, requesting, useActions, type Work } from '../parts/action.tsx';
import { Conversation } from '../parts/conversation.tsx';
import { Chip, Coded, Party, toneOf } from '../parts/labels.tsx';
import { Facts, Loaded, Notice, Panel } from '../parts/panel.tsx';
import { code, plain, Table } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { grouped, sentence, timeOf } from '../text.ts';
import { waitOf } from './messages.tsx';

const LISTS = ['instruction-status', 'unmatched-reason', 'pending-reason', 'cancellation-reason'];

type Detail = Got<'/v1/instructions/{id}'>;
type Compared = Detail['comparison'][number];

const cancelAsOperator =
  (id: string): Work =>
  async (post) => {
    const { done } = await post<Posted<'/v1/operator/instructions/{id}/cancel'>>(
      `v1/operator/instructions/${id}/cancel`,
    );
    return done
      ? { tone: 'good', text: 'It is cancelled.' }
      : { tone: 'waiting', text: 'The command is stored, and waits for its turn.' };
  };

/**
 * Hold and Release are two buttons, so that a second click never undoes the first. A request that the depository would
 * always refuse gets no button.
 */
function Requests({ instruction, actions }: { instruction: Detail; actions: Actions }): VNode {
  const { id, ref, hold, waiting, cancellationRequested } = instruction;
  const last = waiting.findLast(({ asks }) => asks === 'hold' || asks === 'release');
  const willBeHeld = last ? last.asks === 'hold' : hold;
  const request = (action: string): Work => requesting(`v1/instructions/${id}/${action}`);
  const { origin, details, messageId, sender } = instruction;
  const isSender = useSession().status.caller.code === sender;
  const mayHold = origin !== 'advice' && details.complex === undefined;
  const isLeg = details.agreement !== undefined && messageId === 'generated';
  const mayCancel = !isLeg && (origin !== 'ccp' || isSender);
  return (
    <>
      {mayHold && (
        <>
          <ActionButton actions={actions} work={request('hold')} disabled={willBeHeld}>
            Hold
          </ActionButton>
          <ActionButton primary actions={actions} work={request('release')} disabled={!willBeHeld}>
            Release
          </ActionButton>
        </>
      )}
      {mayCancel && (
        <ActionButton
          actions={actions}
          work={request('cancel')}
          question={`Ask the depository to cancel ${ref}?`}
          disabled={cancellationRequested || waiting.some(({ asks }) => asks === 'cancel')}
        >
          Cancel
        </ActionButton>
      )}
    </>
  );
}

function Pending({ waiting, allegements, participant }: Detail): VNode {
  return (
    <>
      {waiting.map((request) => (
        <Notice key={request.id} tone="waiting">
          A <a href={linkTo(`messages/${request.id}`)}>request to {request.asks} it</a> waits for{' '}
          {waitOf(request)}.
        </Notice>
      ))}
      {allegements.map(({ ref, settlementDate }, index) => (
        <Notice key={index} tone="plain">
          {ref ? (
            <a href={linkTo('messages', { ref, participant })}>Allegement {ref}</a>
          ) : (
            'An instruction of the other side'
          )}{' '}
          would match it, but has the settlement date {settlementDate}.
        </Notice>
      ))}
    </>
  );
}

function Summary({ instruction }: { instruction: Detail }): VNode {
  const actions = useActions();
  const { id, ref, status, reason, why, remedy, movement, amount } = instruction;
  const tools = useSession().status.caller.operator ? (
    <>
      <span class="quiet">Only {instruction.participant} can hold or release it</span>
      <ActionButton
        actions={actions}
        work={cancelAsOperator(id)}
        question={`Cancel ${ref} and its other side?`}
      >
        Cancel
      </ActionButton>
    </>
  ) : (
    <Requests instruction={instruction} actions={actions} />
  );
  return (
    <Panel title={`Instruction ${ref}`} tools={remedy !== null && tools}>
      {actions.notice}
      <Notice tone={toneOf(status)}>
        <Chip status={status} reason={reason} /> <strong>{why}</strong> {remedy}
      </Notice>
      <Pending {...instruction} />
      <Facts
        of={{
          Member: <Party code={instruction.participant} />,
          [movement === 'receive' ? 'Receives from' : 'Delivers to']: instruction.counterparty && (
            <Party code={instruction.counterparty} />
          ),
          Account: instruction.account,
          ISIN: instruction.isin,
          Quantity: grouped(instruction.quantity),
          Settled: instruction.settledQuantity !== '0' && grouped(instruction.settledQuantity),
          Amount: amount
            ? `${grouped(amount)} ${instruction.currency ?? ''}`
            : instruction.quantity && 'Free of payment',
          'Trade date': instruction.tradeDate,
          'Settlement date': instruction.settlementDate,
          Type: instruction.transactionType && <Coded text={instruction.transactionType} />,
          System: instruction.system,
          'On hold': instruction.hold && remedy !== null && 'Yes',
          'In parts': instruction.partial && 'Allowed',
          "Depository's reference": id,
        }}
      />
    </Panel>
  );
}

function Timeline({ history }: Pick<Detail, 'history'>): VNode {
  const { codes } = useSession();
  const meaningOf = (wanted: string | null): string | undefined =>
    codes.find((entry) => entry.code === wanted && LISTS.includes(entry.list))?.en;
  return (
    <Panel title="Timeline">
      <ol class="timeline">
        {history.map(({ at, status, reason, text }, index) => (
          <li key={index}>
            <span class={`dot ${toneOf(status)}`} />
            <time class="quiet">{timeOf(at)}</time>
            <span>
              <Chip status={status} reason={reason} />{' '}
              {(status !== 'REJT' && meaningOf(reason)) || meaningOf(status)}
              {text && `: ${text}`}
            </span>
          </li>
        ))}
      </ol>
    </Panel>
  );
}

function BothSides({ comparison, participant, counterparty }: Detail): VNode {
  const isAlone = comparison.every(({ other }) => other === null);
  return (
    <Panel
      title="Both sides"
      tools={isAlone && <span class="quiet">{counterparty} has sent no similar instruction</span>}
    >
      <Table<Compared>
        rows={comparison}
        empty=""
        mark={({ differs }) => differs && 'differs'}
        columns={[
          plain('Matching field', ({ field }) => sentence(field)),
          code(`${participant} says`, ({ own }) => own),
          code(`${counterparty ?? ''} says`, ({ other }) => other ?? '–'),
          plain('', ({ differs }) => differs && <strong>≠ differs</strong>),
        ]}
      />
    </Panel>
  );
}

export function InstructionPage({ id }: Place & { id: string }): VNode {
  const { caller } = useSession().status;
  const found = useLive<Detail>(`v1/instructions/${id}`);
  const { sender, ref, participant, messageId } = found.data ?? {};
  const isSender = caller.operator || sender === caller.code;
  // If somebody else sent the instruction for a member, the member can see only the answers to it.
  const answer = useLive<Got<'/v1/messages'>>(
    found.data && !isSender ? withQuery('v1/messages', { limit: 1, ref, participant }) : undefined,
  );
  const anchor = isSender ? messageId : answer.data?.messages[0]?.id;
  return (
    <Loaded from={found}>
      {(instruction) => (
        <>
          <Summary instruction={instruction} />
          <div class="columns">
            {instruction.comparison.length > 0 && <BothSides {...instruction} />}
            <Timeline history={instruction.history} />
          </div>
          {anchor && /^[a-z]+(-\w+)+$/.test(anchor) && <Conversation id={anchor} />}
        </>
      )}
    </Loaded>
  );
}
