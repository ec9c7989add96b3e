/** A trade between two orders of the book, and not an off-session one or one of a curve auction. */
export const IS_FROM_BOOK = "kind NOT IN ('cleared', 'uncleared') AND market NOT IN ('IDA', 'SDAC')";

/** For `vistula verify`: each query gives a `fault` for every row that is wrong. */
export const ENERGY_AUDIT: Readonly<Record<string, string>> = {
  "The exchange's orders have filled what it traded": `
    SELECT format('the %s orders of %s have filled %s more than was traded', side, instrument, sum(filled)) AS fault
    FROM (SELECT instrument, side, filled FROM exchange_orders
          UNION ALL SELECT instrument, side, -quantity FROM exchange_trades, unnest('{buy,sell}'::text[]) side WHERE ${IS_FROM_BOOK}
          UNION ALL SELECT subject, side, quantity FROM archived_totals WHERE institution = 'exchange') fills
    GROUP BY instrument, side HAVING sum(filled) <> 0`,
  "The commodity clearing house's purchases equal its sales": `
    SELECT format('%s is off by %s units', series, sum(CASE side WHEN 'buy' THEN quantity ELSE -quantity END)) AS fault
    FROM commodity_positions WHERE status <> 'cancelled' GROUP BY series HAVING sum(CASE side WHEN 'buy' THEN quantity ELSE -quantity END) <> 0`,
  'Rights and allowances that are owed are owed to somebody': `
    SELECT format('deliveries of %s are off by %s', instrument, sum(quantity)) AS fault FROM exchange_deliveries GROUP BY instrument HAVING sum(quantity) <> 0`,
  "The exchange's weekly balances equal their invoices": `
    SELECT format('%s has a balance of %s for %s, but invoices for %s', member, balance, week, coalesce(invoiced, 0)) AS fault
    FROM exchange_statements LEFT JOIN (
      SELECT member, period_from AS week, sum((net + vat) * CASE category WHEN 'sales' THEN 1 ELSE -1 END) AS invoiced
      FROM energy_invoices WHERE institution = 'exchange' GROUP BY 1, 2) invoices USING (member, week)
    WHERE balance <> coalesce(invoiced, 0)`,
};
