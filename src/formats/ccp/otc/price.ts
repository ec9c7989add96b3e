import { type Day, serialOf } from '../../../basics/dates.ts';
import { formatMoney } from '../../../basics/decimal.ts';
import { InputError, messageOf } from '../../../basics/errors.ts';
import { type CashFlow, cashFlowsOf } from '../../../core/ccp/pricing/cash-flows.ts';
import { marketOf } from '../../../core/ccp/pricing/curves.ts';
import { BusinessCentres } from '../../../core/ccp/pricing/days.ts';
import { checkProduct } from '../../../core/ccp/pricing/eligibility.ts';
import { booked, presentValue } from '../../../core/ccp/pricing/valuation.ts';
import { Rejection } from '../../../core/rejection.ts';
import type { OfferedProduct } from '../../../messages/ccp/rates.ts';
import { describeFormalError, formalError } from '../../../messages/formal-error.ts';
import { checked } from '../../checked.ts';
import { errorInTree, toSource } from '../../dialects/xml-source.ts';
import { directoryOf, readMarket } from '../../market-file.ts';
import type { MarketDefinition } from '../../market-schema.ts';
import { child, Unreadable } from '../../part.ts';
import { ResourceFolder } from '../../resources.ts';
import { split } from '../../split/splitter.ts';
import { decodeText } from '../../text-file.ts';
import { Schemas } from '../../xml/schemas.ts';
import { readTree } from '../../xml/tree.ts';
import { loadXsdEngine } from '../../xml/xsd-engine.ts';
import { readFixings, readQuotes } from './csv-rates.ts';
import { readProduct } from './fpml-product.ts';
import { descendants } from './fpml-terms.ts';
import { curvesFileSchema, sourcesOf } from './json-rates.ts';

export interface PriceInputs {
  /** JSON: the valuation date, and curves and fixings. */
  readonly curves: Buffer;
  /** CSV. What they give takes the place of the same in `curves`. */
  readonly quotes?: Buffer;
  readonly fixings?: Buffer;
  /** Of the CSV files, if it is a legacy code page. */
  readonly encoding?: string;
  /** A market file, or its content: its indices, centres and calendars hold, and what it clears. */
  readonly market?: string | MarketDefinition;
}

export interface Price {
  readonly asOf: Day;
  readonly currency: string;
  readonly product: string;
  /** The id of the party whose value it is. */
  readonly party: string;
  readonly npv: string;
  readonly cashflows: CashFlow[];
  readonly warnings?: string[];
}

const SCHEMA = 'fpml/confirmation';
let loading: Promise<Schemas> | undefined;

/** Takes the trade from whatever message or wrapper holds it. */
function readTrade(document: Buffer, schemas: Schemas): { offered: OfferedProduct; parties: string[] } {
  const [piece, second] = split(document);
  for (const each of [piece, second])
    if (each?.content.syntax === 'broken') throw new Unreadable(each.content.error);
  if (piece?.content.syntax !== 'xml' || second) throw new InputError('The file is not one FpML document.');
  const source = toSource(piece.content.document, piece.content.encoding);
  const isWellFormed = schemas.validator(SCHEMA)(source.xml)[0]?.wellFormed ?? true;
  const root = isWellFormed ? readTree(source.xml) : schemas.read(SCHEMA, source);
  const trades = descendants(root).filter((part) => part.name === 'trade' && child(part, 'tradeHeader'));
  if (!trades[0] || trades[1])
    throw new InputError(`The ${root.name} holds ${trades.length} trades, but exactly one is needed.`);
  return readProduct(root, trades[0], (part, code, text) => {
    throw new Unreadable(errorInTree(source, root, part, code, text) ?? formalError(code, source.line, text));
  });
}

function about<Result>(subject: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable)
      throw new InputError(`${subject}: ${describeFormalError(error.errors[0])}`);
    const isInput =
      error instanceof InputError || error instanceof SyntaxError || error instanceof RangeError;
    throw isInput ? new InputError(`${subject}: ${messageOf(error)}`) : error;
  }
}

/** Values an FpML trade for the first of its two parties in the document. */
export async function price(
  document: Buffer,
  { curves, quotes, fixings, encoding, market: marketFile = {} }: PriceInputs,
): Promise<Price> {
  const schemas = await (loading ??= loadXsdEngine().then(
    (engine) => new Schemas(new ResourceFolder('schemas', undefined), engine),
  ));
  const { offered, parties } = about('The trade', () => readTrade(document, schemas));
  const directory = directoryOf(readMarket(marketFile));
  const days = new BusinessCentres(directory);
  const indices = days.indices.all;
  const eligible = checkProduct(directory.settings.ccp.otc.eligibility, days, offered);
  if (eligible instanceof Rejection) throw new InputError(`${eligible.code}: ${eligible.text}`);

  const given = checked(
    'The curves',
    curvesFileSchema,
    about<unknown>('The curves', () => JSON.parse(decodeText('The file', curves))),
  );
  const warnings: string[] = [];
  const sources = [
    ...(quotes ? about('The quotes', () => readQuotes(quotes, { encoding, warnings, indices })) : []),
    ...about('The curves', () => sourcesOf(given, indices)),
  ];
  const loaded = fixings
    ? about('The fixings', () => readFixings(fixings, { encoding, warnings, indices })).fixings
    : {};
  const market = marketOf(
    {
      asOf: serialOf(given.asOf),
      days,
      fixing: (index, day) => loaded[index]?.[day] ?? given.fixings[index]?.[day],
    },
    (name) => sources.find((source) => source.name === name),
  );
  const { product, type, flows } = eligible;
  return {
    asOf: given.asOf,
    currency: product.currency,
    product: type,
    party: parties[0] ?? '',
    npv: formatMoney(booked(presentValue(market, product.currency, flows))),
    cashflows: cashFlowsOf(market, product.currency, flows),
    ...(warnings.length > 0 && { warnings }),
  };
}
