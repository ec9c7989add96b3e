// What the library and the commands share. Each part is loaded when it is first used.
import { InputError } from '../basics/errors.ts';
import { type Format, FORMATS } from '../messages/message.ts';
import type { ConvertedMessage } from './convert.ts';
import type { MarketDefinition } from './market-schema.ts';
import { split } from './split/splitter.ts';
import type { ReadMessage, TranslatorOptions, UnreadMessage } from './translator.ts';
import { loadXsdEngine } from './xml/xsd-engine.ts';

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

type Load<Kind> = (options: TranslatorOptions) => Promise<Kind>;

/** One for each set of options. One that failed to load is tried again. */
function shared<Kind>(load: Load<Kind>): Load<Kind> {
  const loaded = new Map<string, Promise<Kind>>();
  return ({ schemas, mappings, xsdEngine }) => {
    const key = JSON.stringify([schemas, mappings, xsdEngine]);
    const translator = loaded.get(key) ?? load({ schemas, mappings, xsdEngine });
    loaded.set(key, translator);
    translator.catch(() => loaded.delete(key));
    return translator;
  };
}

export const translatorFor = shared(async (options) =>
  (await import('./translator.ts')).Translator.create(options),
);

const mappedTranslatorFor = shared(async (options) => {
  const [{ MappedTranslator }, engine] = await Promise.all([
    import('./mapped-translator.ts'),
    loadXsdEngine(options.xsdEngine),
  ]);
  return new MappedTranslator(options, engine);
});

/** Text is already decoded, whatever its declaration says; a byte-order mark tells the reader so. */
export const bytesOf = (input: Input): Uint8Array =>
  typeof input === 'string' ? Buffer.from(input.startsWith('\uFEFF') ? input : `\uFEFF${input}`) : input;

export async function* readEach(
  input: Input,
  options: ToolkitOptions,
): AsyncGenerator<ReadMessage | UnreadMessage> {
  // Loading the messages that no table maps would double the time for a small file, so it waits until one may be met.
  let translator = await mappedTranslatorFor(options);
  for (const { content } of split(bytesOf(input))) {
    const read = translator.read(content, { type: options.type });
    const before = translator;
    if (read.errors?.[0].code === 'X003') translator = await translatorFor(options);
    yield translator === before ? read : translator.read(content, { type: options.type });
  }
}

/** `onMessage` hears how many are done. */
export async function convertAll(
  input: Input,
  options: ConvertOptions,
  onMessage?: (done: number) => void,
): Promise<{ output: string; messages: ConvertedMessage[] }> {
  // One after another: they share modules, and jest's loader fails on two imports of one at a time.
  const translator = await translatorFor(options);
  const { convertOne, joinConverted } = await import('./convert.ts');
  const { directoryOf, readMarket } = await import('./market-file.ts');
  const { Repaging } = await import('./statement-pages.ts');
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
