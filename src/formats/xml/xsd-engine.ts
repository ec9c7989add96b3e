import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { codeOf, InputError, messageOf } from '../../basics/errors.ts';
import { reusingContexts } from './reused-contexts.ts';

export const XSD_ENGINES = ['libxml2-wasm', 'libxmljs2'] as const;
export type XsdEngineName = (typeof XSD_ENGINES)[number];

export interface XsdFault {
  /** False when the text is not even XML. */
  readonly wellFormed: boolean;
  readonly line: number;
  readonly message: string;
}

/** Returns no faults for a valid document. After a misplaced element, libxml2 may not report the others. */
export type XsdValidator = (xml: string) => XsdFault[];

export interface XsdEngine {
  /** `text` is given for a schema that is no file. */
  compile(schemaPath: string, text?: string): XsdValidator;
}

async function libxml2Wasm(): Promise<XsdEngine> {
  const libxml = await import('libxml2-wasm');
  // Lets a schema include its neighbours. Messages cannot use it: a DOCTYPE is refused before parsing.
  (await import('libxml2-wasm/lib/nodejs.mjs')).xmlRegisterFsInputProviders();
  // Short texts are then kept inside their nodes, which saves an allocation for each.
  const compact = { option: libxml.ParseOption.XML_PARSE_COMPACT };
  const acceptorFor = reusingContexts(await import('libxml2-wasm/lib/libxml2.mjs'), compact.option);
  return {
    compile(schemaPath, text) {
      // The compiled schema points into its document, so both live as long as the process.
      const source = libxml.XmlDocument.fromBuffer(text ? Buffer.from(text) : readFileSync(schemaPath), {
        url: schemaPath,
      });
      const compiled = { source, validator: libxml.XsdValidator.fromDoc(source) };
      const accepts = acceptorFor((compiled.validator as unknown as { _ptr: number })._ptr);
      return (xml) => {
        if (accepts(xml)) return [];
        let document;
        try {
          document = libxml.XmlDocument.fromBuffer(Buffer.from(xml), compact);
          compiled.validator.validate(document);
          return [];
        } catch (error) {
          if (!(error instanceof libxml.XmlLibError)) throw error;
          const wellFormed = document !== undefined;
          const details = error.details.length > 0 ? error.details : [{ line: 1, message: error.message }];
          return details.map(({ line, message }) => ({ wellFormed, line, message: message.trim() }));
        } finally {
          document?.dispose();
        }
      };
    },
  };
}

interface NativeDocument {
  validate(schema: NativeDocument): boolean;
  errors: (Error & { line: number; level: number })[];
  validationErrors: (Error & { line: number })[];
}

interface Libxmljs2 {
  parseXml(xml: string, options: { baseUrl?: string; nonet: boolean }): NativeDocument;
}

function loadLibxmljs2(): Libxmljs2 {
  try {
    return createRequire(import.meta.url)('libxmljs2') as Libxmljs2;
  } catch (error) {
    if (codeOf(error) !== 'MODULE_NOT_FOUND') throw error;
    throw new InputError(
      'The libxmljs2 engine is not installed. Run `npm install libxmljs2`; it needs a C++ compiler.',
    );
  }
}

function libxmljs2(): XsdEngine {
  const libxml = loadLibxmljs2();
  const faults = (errors: readonly (Error & { line?: number })[], wellFormed: boolean): XsdFault[] =>
    errors.map((error) => ({ wellFormed, line: error.line ?? 1, message: error.message.trim() }));
  return {
    compile(schemaPath, text) {
      const schema = libxml.parseXml(text ?? readFileSync(schemaPath, 'utf8'), {
        baseUrl: schemaPath,
        nonet: true,
      });
      return (xml) => {
        let document: NativeDocument;
        try {
          document = libxml.parseXml(xml, { nonet: true });
        } catch (error) {
          return faults([error instanceof Error ? error : new Error(messageOf(error))], false);
        }
        // It recovers from an undeclared prefix, which the other engine refuses.
        const recovered = document.errors.filter(({ level }) => level >= 2);
        if (recovered.length > 0) return faults(recovered, false);
        return document.validate(schema) ? [] : faults(document.validationErrors, true);
      };
    },
  };
}

export async function loadXsdEngine(name: XsdEngineName = 'libxml2-wasm'): Promise<XsdEngine> {
  return name === 'libxmljs2' ? libxmljs2() : await libxml2Wasm();
}
