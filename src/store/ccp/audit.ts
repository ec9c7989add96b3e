/** The quantity with which a net counts in what the clearing house owes and is owed. */
export const COUNTED_IN_NET = "CASE status WHEN 'CLSD' THEN settled_quantity ELSE quantity END";

/** For `vistula verify`: each query gives a `fault` for every row that is wrong. */
export const CCP_AUDIT: Readonly<Record<string, string>> = {
  "Each of the clearing house's nets is the sum of its trades": `
    SELECT format('net %s is %s for %s, but its trades give %s for %s', id, quantity, amount, securities, cash) AS fault
    FROM ccp_nets JOIN (
      SELECT net_id AS id,
        coalesce(sum(CASE side WHEN 'buy' THEN quantity ELSE -quantity END) FILTER (WHERE status <> 'CAND'), 0) AS securities,
        coalesce(sum(CASE side WHEN 'buy' THEN -amount ELSE amount END) FILTER (WHERE status <> 'CAND'), 0) AS cash
      FROM ccp_legs GROUP BY 1) legs USING (id)
    WHERE (quantity - rounding, amount) <> (securities, cash)`,
  'The clearing house owes as much of each security as it is owed': `
    SELECT format('the nets in %s add up to %s', isin, sum(counted)) AS fault
    FROM (SELECT isin, ${COUNTED_IN_NET} AS counted FROM ccp_nets
          UNION ALL SELECT isin, -quantity FROM ccp_conversions
          UNION ALL SELECT subject, quantity FROM archived_totals WHERE institution = 'ccp') nets
    GROUP BY isin HAVING sum(counted) <> 0`,
  "Each day's OTC settlement amounts add up to zero": `
    SELECT currency || ' on ' || day || ' adds up to ' || sum(amount) AS fault
    FROM otc_settlements GROUP BY day, currency HAVING sum(amount) <> 0`,
  "An OTC account's variation margin adds up to its trades' marks": `
    SELECT account || ' is out by ' || sum(amount) || ' ' || currency AS fault
    FROM (SELECT account, currency, variation_margin AS amount FROM otc_settlements
          UNION ALL SELECT account, currency, -mark FROM otc_trades) amounts
    GROUP BY account, currency HAVING sum(amount) <> 0`,
};
