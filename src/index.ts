// The toolkit. Importing it loads no database, server or XSD engine; each part is loaded when first used.
import { CodeCatalogue, type CodeEntry, type CodeQuery } from './formats/codes.ts';
import type { ConvertedMessage } from './formats/convert.ts';
import type { MarketDefinition } from './formats/market-schema.ts';
import { split } from './formats/split/splitter.ts';
import { Repaging } from './formats/statement-pages.ts';
import type { ReadMessage, Translator, TranslatorOptions, UnreadMessage } from './formats/translator.ts';
import { type Verdict, verdictOn } from './formats/validate.ts';
import type { Format } from './messages/message.ts';

export { InputError } from './basics/errors.ts';
export { price, type Price, type PriceInputs } from './formats/ccp/otc/price.ts';
export type { Loss } from './formats/mapping/codec.ts';
export type { FormalError } from './messages/formal-error.ts';
export type { Envelope, Message } from './messages/message.ts';
export type { CodeEntry, ConvertedMessage, Format, MarketDefinition, ReadMessage, UnreadMessage, Verdict };

/** Text, or bytes in any encoding that they declare. One message or many, in any format. */
export type Input = string | Uint8Array;

export interface ToolkitOptions extends TranslatorOptions {
  /** The type of a FIN message that is only a block 4, such as `MT545`. */
  readonly type?: string;
}

export interface ConvertOptions extends ToolkitOptions {
  readonly to: Format;
  /** A market file, or its content. It links member codes and BICs. */
  readonly market?: string | MarketDefinition;
}

const translators = new Map<string, Promise<Translator>>();

function translatorFor({ schemas, mappings, xsdEngine }: TranslatorOptions): Promise<Translator> {
  const key = JSON.stringify([schemas, mappings, xsdEngine]);
  const translator =
    translators.get(key) ??
    import('./formats/translator.ts').then((module) =>
      module.Translator.create({ schemas, mappings, xsdEngine }),
    );
  translators.set(key, translator);
  translator.catch(() => translators.delete(key));
  return translator;
}

/** Text is already decoded, whatever its declaration says; a byte-order mark tells the splitter so. */
const bytesOf = (input: Input): Uint8Array =>
  typeof input === 'string' ? Buffer.from(input.startsWith('\uFEFF') ? input : `\uFEFF${input}`) : input;

/** Reads each message into its format-neutral form, or says why it cannot be read. */
export async function parse(
  input: Input,
  options: ToolkitOptions = {},
): Promise<(ReadMessage | UnreadMessage)[]> {
  const translator = await translatorFor(options);
  return Array.from(split(bytesOf(input)), ({ content }) => translator.read(content, { type: options.type }));
}

/** The formal checks: encoding, syntax and schema. */
export async function validate(input: Input, options: ToolkitOptions = {}): Promise<{ messages: Verdict[] }> {
  return { messages: (await parse(input, options)).map(verdictOn) };
}

/** `output` holds the messages that could be converted; `messages` has each one's losses and errors. */
export async function convert(
  input: Input,
  options: ConvertOptions,
): Promise<{ output: string; messages: ConvertedMessage[] }> {
  const [translator, { convertOne, joinConverted }, { directoryOf, readMarket }] = await Promise.all([
    translatorFor(options),
    import('./formats/convert.ts'),
    import('./formats/market-file.ts'),
  ]);
  const { to, type, market = {} } = options;
  const conversion = {
    translator,
    directory: directoryOf(readMarket(market)),
    to,
    type,
    repaging: new Repaging(),
  };
  const messages = Array.from(split(bytesOf(input)), ({ content }) => convertOne(content, conversion));
  return { output: joinConverted(messages, to), messages };
}

/** Looks up codes by code, by list or by words, with or without Polish diacritics. */
export function codes(
  query = '',
  options: Pick<CodeQuery, 'list'> & { mappings?: string } = {},
): CodeEntry[] {
  return new CodeCatalogue(options.mappings).search({ query, list: options.list });
}
