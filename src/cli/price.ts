import type { Command } from 'commander';
import { price } from '../index.ts';
import { readArgument } from './input.ts';
import { printJson, withExamples } from './shared.ts';

interface Options {
  curves: string;
  quotes?: string;
  fixings?: string;
  encoding?: string;
  market?: string;
  json?: boolean;
}

const HEADINGS = ['Paid', 'Kind', 'From', 'To', 'Notional', 'Rate', 'Amount', 'Discount', 'Value'];

function table(rows: readonly (readonly string[])[]): string {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows
    .map((row) => row.map((cell, column) => cell.padStart(widths[column] ?? 0)).join('  '))
    .join('\n');
}

export function priceCommand(program: Command): void {
  const command = program
    .command('price')
    .description("value an FpML swap or FRA for the document's first party, and list its cash flows")
    .argument('<trade>', 'an FpML document; - is standard input')
    .requiredOption(
      '--curves <file>',
      'a JSON file with the valuation date, discount factors or quotes, and fixings',
    )
    .option('--quotes <file>', 'a CSV file of deposit, FRA and swap quotes to bootstrap curves from')
    .option('--fixings <file>', 'a CSV file with past rates of the indices')
    .option('--encoding <name>', 'the encoding of CSV files in a legacy code page, such as windows-1250')
    .option('--market <file>', 'a market file with further indices, centres or holidays')
    .option('--json', 'print JSON')
    .action(async (trade: string, { curves, quotes, fixings, encoding, market, json }: Options) => {
      const result = await price(await readArgument(trade), {
        curves: await readArgument(curves),
        quotes: quotes === undefined ? undefined : await readArgument(quotes),
        fixings: fixings === undefined ? undefined : await readArgument(fixings),
        encoding,
        market,
      });
      for (const warning of result.warnings ?? []) console.error(`warning: ${warning}`);
      if (json) {
        printJson(result);
        return;
      }
      const rows = result.cashflows.map((flow) => {
        const { paymentDate, kind, startDate = '', endDate = '', notional = '', rate = '' } = flow;
        return [
          paymentDate,
          kind,
          startDate,
          endDate,
          notional,
          rate,
          flow.amount,
          flow.discountFactor,
          flow.presentValue,
        ];
      });
      console.log(table([HEADINGS, ...rows]));
      console.log(
        `\nThe ${result.product} is worth ${result.currency} ${result.npv} to ${result.party} on ${result.asOf}.`,
      );
    });
  withExamples(
    command,
    'price swap.xml --curves curves.json',
    'price swap.xml --curves day.json --quotes quotes.csv --fixings wibor.csv --json',
  );
}
