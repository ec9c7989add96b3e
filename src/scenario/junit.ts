import { escapeXml } from '../formats/xml/write.ts';
import type { ScenarioResult } from './run.ts';

export function junitReport(results: readonly ScenarioResult[]): string {
  const safe = (text: string): string => escapeXml(text.replace(/[^\P{Cc}\n\t]/gu, ''));
  const cases = results.map(({ name, seconds, failure }) => {
    const verdict = failure
      ? `<failure message="${safe(failure.split('\n')[0] ?? '')}">${safe(failure)}</failure>`
      : '';
    return `  <testcase classname="vistula" name="${safe(name)}" time="${seconds.toFixed(3)}">${verdict}</testcase>\n`;
  });
  const failures = results.filter(({ failure }) => failure).length;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuite name="vistula" tests="${results.length}" failures="${failures}">\n${cases.join('')}</testsuite>\n`;
}
