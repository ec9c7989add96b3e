import { groupedBy } from '../basics/lists.ts';
import { printable } from '../basics/text.ts';
import type { Verdict } from '../formats/validate.ts';
import { escapeXml, XML_DECLARATION } from '../formats/xml/write.ts';
import { describeFormalError } from '../messages/formal-error.ts';

export type FileVerdict = Verdict & { readonly file: string };

export const titleOf = ({ type, ref }: Verdict): string =>
  [type ?? 'unknown type', ref].filter(Boolean).join(' ');

export function remarksOn({ warnings, unchecked = [] }: Verdict): string[] {
  return [
    ...warnings.map((warning) => `warning: ${describeFormalError(warning)}`),
    ...unchecked.map((path) => `not checked: ${path}`),
  ];
}

const asText = (text: string): string => escapeXml(printable(text, Infinity));

function testCase(verdict: FileVerdict, index: number): string {
  const { file, errors } = verdict;
  const lines = errors.map((error) => asText(describeFormalError(error)));
  const remarks = remarksOn(verdict).map(asText);
  const type = errors[0]?.rule ?? errors[0]?.code;
  return [
    `    <testcase classname="${asText(file)}" name="${index + 1}: ${asText(titleOf(verdict))}" file="${asText(file)}">`,
    ...(type
      ? [`      <failure type="${asText(type)}" message="${lines[0] ?? ''}">${lines.join('\n')}</failure>`]
      : []),
    ...(remarks.length > 0 ? [`      <system-out>${remarks.join('\n')}</system-out>`] : []),
    '    </testcase>',
  ].join('\n');
}

const counts = (verdicts: readonly Verdict[]): string =>
  `tests="${verdicts.length}" failures="${verdicts.filter(({ valid }) => !valid).length}"`;

/** A suite for each file, and a case for each of its messages. */
export function junitReport(verdicts: readonly FileVerdict[]): string {
  const suites = Array.from(
    groupedBy(verdicts, ({ file }) => file),
    ([file, own]) =>
      `  <testsuite name="${asText(file)}" ${counts(own)}>\n${own.map(testCase).join('\n')}\n  </testsuite>\n`,
  );
  return `${XML_DECLARATION}<testsuites name="vistula validate" ${counts(verdicts)}>\n${suites.join('')}</testsuites>`;
}
