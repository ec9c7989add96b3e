// What the library and the commands share. Each part is loaded when it is first used.
import { InputError } from '../basics/errors.ts';
import { type Format, FORMATS } from '../messages/message.ts';
import type { ConvertedMessage } from './convert.ts';
import type { MarketDefinition } from './market-schema.ts';
import { split } from './split/splitter.ts';
import type { ReadMessage, Translator, TranslatorOptions, UnreadMessage } from './translator.ts';

/** Text, or bytes in any encoding that they declare. */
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
    import('./translator.ts').then((module) => module.Translator.create({ schemas, mappings, xsdEngine }));
  translators.set(key, translator);
  translator.catch(() => translators.delete(key));
  return translator;
}

/** Text is already decoded, whatever its declaration says; a byte-order mark tells the reader so. */
export const bytesOf = (input: Input): Uint8Array =>
  typeof input === 'string' ? Buffer.from(input.startsWith('\uFEFF') ? input : `\uFEFF${input}`) : input;

export async function* readEach(
  input: Input,
  options: ToolkitOptions,
): AsyncGenerator<ReadMessage | UnreadMessage> {
  const translator = await translatorFor(options);
  for (const { content } of split(bytesOf(input))) yield translator.read(content, { type: options.type });
}

/** `onMessage` hears how many are done. */
export async function convertAll(
  input: Input,
  options: ConvertOptions,
  onMessage?: (done: number) => void,
): Promise<{ output: string; messages: ConvertedMessage[] }> {
  const [translator, { convertOne, joinConverted }, { directoryOf, readMarket }, { Repaging }] =
    await Promise.all([
      translatorFor(options),
      import('./convert.ts'),
      import('./market-file.ts'),
      import('./statement-pages.ts'),
    ]);
  const { to, type, market = {} } = options;
  if (!FORMATS.includes(to)) throw new InputError(`to: must be one of ${FORMATS.join(', ')}.`);
  const directory = directoryOf(readMarket(market));
  const conversion = { translator, directory, to, type, repaging: new Repaging() };
  const messages = Array.from(split(bytesOf(input)), ({ content }, index) => {
    onMessage?.(index);
    return convertOne(content, conversion);
  });
  return { output: joinConverted(messages, to), messages };
}
