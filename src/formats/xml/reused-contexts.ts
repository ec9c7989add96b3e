// libxml2-wasm's classes make a parser, a validation context and a finaliser for each document, which is a quarter of
// the time that a short message takes. Its functions of the C library let all messages share them.
import type * as Libxml2 from 'libxml2-wasm/lib/libxml2.mjs';

/** The parser keeps every name that it has met, so it is replaced after this many bytes. */
const BYTES_A_PARSER = 4 * 1024 * 1024;
const LONGEST_TEXT = 32 * 1024;
const MOST_BYTES_A_CHARACTER = 3;

export type Acceptor = (xml: string) => boolean;

/** An acceptor is true for a short, valid document of which libxml2 has nothing to say. False is no verdict. */
export function reusingContexts(libxml2: typeof Libxml2, options: number): (schema: number) => Acceptor {
  const { errorCollector, storage } = libxml2.error;
  const remarks: Libxml2.ErrorDetail[] = [];
  const remarksIndex = storage.allocate(remarks);
  const bytes = Buffer.allocUnsafeSlow(MOST_BYTES_A_CHARACTER * LONGEST_TEXT);
  let parser = 0;
  let bytesParsed = 0;

  function parse(xml: string): number {
    if (parser === 0 || bytesParsed > BYTES_A_PARSER) {
      libxml2.xmlFreeParserCtxt(parser);
      parser = libxml2.xmlNewParserCtxt();
      libxml2.xmlCtxtSetErrorHandler(parser, errorCollector, remarksIndex);
      bytesParsed = 0;
    }
    const length = bytes.write(xml);
    bytesParsed += length;
    return libxml2.xmlReadMemory(parser, bytes.subarray(0, length), null, null, options);
  }

  return (schema) => {
    let validation = 0;
    return (xml) => {
      if (xml.length > LONGEST_TEXT) return false;
      if (validation === 0) {
        validation = libxml2.xmlSchemaNewValidCtxt(schema);
        libxml2.xmlSchemaSetValidStructuredErrors(validation, errorCollector, remarksIndex);
      }
      const document = parse(xml);
      const isWellFormed = document !== 0 && remarks.length === 0;
      const isValid = isWellFormed && libxml2.xmlSchemaValidateDoc(validation, document) === 0;
      libxml2.xmlFreeDoc(document);
      if (isValid && remarks.length === 0) return true;
      // Nothing that a faulty document leaves in the contexts may bear on the next one.
      remarks.length = 0;
      bytesParsed = Infinity;
      libxml2.xmlSchemaFreeValidCtxt(validation);
      validation = 0;
      return false;
    };
  };
}
