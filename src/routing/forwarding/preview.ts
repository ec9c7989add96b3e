// What the gateway would do with a message, worked out from a market file alone.
import { NO_EXCHANGES, refusalOfLosses, render } from '../../formats/forwarding/rendition.ts';
import { textOfPiece } from '../../formats/forwarding/standalone.ts';
import type { Loss } from '../../formats/mapping/codec.ts';
import type { Market } from '../../formats/market-schema.ts';
import { digest, readOptionsOf } from '../../formats/digest.ts';
import type { Piece } from '../../formats/split/piece.ts';
import type { Translator } from '../../formats/translator.ts';
import type { Directory } from '../../messages/directory.ts';
import { describeFormalError, type FormalError } from '../../messages/formal-error.ts';
import type { Particulars, Route, ToForward } from '../../messages/forwarding.ts';
import { isExternal, type Participant } from '../../messages/reference.ts';
import { checkSender } from '../addresses.ts';
import { place } from './placing.ts';
import { hubReference, References } from './references.ts';
import { failedTest, routeFor, testedIn } from './routes.ts';

export interface Preview {
  readonly type?: string;
  readonly ref?: string;
  readonly outcome: 'forwarded' | 'kept' | 'parked' | 'refused';
  readonly route?: string;
  readonly to?: string;
  readonly copyTo?: readonly string[];
  readonly sentType?: string;
  /** Why, in sentences: each route that was passed over, and what decided. */
  readonly reasons: readonly string[];
  readonly losses: readonly Loss[];
}

export interface Setting {
  readonly translator: Translator;
  readonly directory: Directory;
  readonly market: Market;
  /** Who sends, for a message whose header does not say. */
  readonly from?: string;
}

function routesTried(
  particulars: Particulars,
  sender: string,
  directory: Directory,
  taken?: Route,
): string[] {
  const { routes } = directory.settings;
  const tested = testedIn(particulars, sender, directory);
  return routes.slice(0, taken ? routes.indexOf(taken) + 1 : undefined).map((route) => {
    const test = failedTest(route, tested);
    if (!test) return `The route ${route.name} ${route === taken ? 'fits' : 'leads back to the sender'}.`;
    const wanted = `The route ${route.name} wants the ${test} ${route.when[test]?.join(' or ') ?? ''}`;
    return `${wanted}, and the message has ${tested[test][0] ?? 'none'}.`;
  });
}

async function placed(message: ToForward, sender: Participant, setting: Setting): Promise<Preview> {
  const { translator, directory, market } = setting;
  const { particulars } = message;
  const references = new References();
  const ownersOf = (account: string): Promise<string[]> =>
    Promise.resolve(
      market.participants
        .filter(({ accounts }) => accounts.some(({ id }) => id === account))
        .map(({ code }) => code),
    );
  const placing = await place(message, sender, references, directory, ownersOf);
  if ('why' in placing) return { outcome: 'parked', reasons: [placing.why], losses: [] };
  const { to, route } = placing;
  const recipient = directory.participants.get(to) ?? sender;
  const { ref } = references.exchangesFor(particulars, sender, recipient, recipient.format, () =>
    hubReference('2000-01-01', 0),
  );
  const leg = { sender: sender.code, recipient, exchanges: { ...NO_EXCHANGES, ref } };
  const rendition = render(translator, directory, message, leg);
  const { losses = [], type: sentType } = 'code' in rendition ? {} : rendition;
  const refusal = 'code' in rendition ? rendition : route && refusalOfLosses(route, rendition);
  const reasons = [
    ...(route ? [] : [`${to} has the account ${particulars.account ?? ''}.`]),
    ...(ref === undefined ? [] : [`The reference does not fit ${to}, so the hub gives its own.`]),
    ...(refusal ? [describeFormalError(refusal)] : []),
  ];
  const outcome = refusal ? (isExternal(sender) ? 'parked' : 'refused') : 'forwarded';
  return { outcome, route: route?.name, to, copyTo: route?.copyTo, sentType, reasons, losses };
}

export async function preview(piece: Piece, setting: Setting): Promise<Preview> {
  const { translator, directory } = setting;
  const options = { ...readOptionsOf(directory.settings), forwards: true };
  const read = digest(translator, { content: piece.content, options });
  const { particulars } = read;
  const named = particulars?.envelope.sender && directory.identify(particulars.envelope.sender)?.code;
  const sender = directory.participants.get(setting.from ?? named ?? '');
  const heading = { type: particulars?.type ?? read.type, ref: particulars?.ref ?? read.ref, losses: [] };
  const faulty = (error: FormalError | undefined, before: readonly string[] = []): Preview => ({
    ...heading,
    outcome: isExternal(sender) ? 'parked' : 'refused',
    reasons: [...before, ...(error ? [describeFormalError(error)] : [])],
  });
  if (!particulars) return faulty(read.unfit ?? read.error);
  if (!sender)
    return faulty(undefined, ['Its header names no participant as the sender. Name one with --from.']);
  const wrongSender = checkSender({ envelope: particulars.envelope, line: 1 }, sender.code, directory);
  if (wrongSender) return faulty(wrongSender);
  const route = routeFor(particulars, sender.code, directory);
  const [cited] = isExternal(sender) ? particulars.answers : particulars.follows;
  const reasons = [
    ...(cited
      ? [
          `It names ${cited}. If the running hub knows that reference, the reference decides where the message goes, and the routes do not.`,
        ]
      : []),
    ...routesTried(particulars, sender.code, directory, route),
  ];
  if (!route && !isExternal(sender))
    return read.error ? faulty(read.error, reasons) : { ...heading, outcome: 'kept', reasons };
  const result = await placed(
    { kind: 'to-forward', particulars, text: textOfPiece(piece), route },
    sender,
    setting,
  );
  return { ...heading, ...result, reasons: [...reasons, ...result.reasons] };
}
