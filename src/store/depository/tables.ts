import { isOpen } from '../../core/depository/instruction.ts';
import type { StoredTable } from '../tables.ts';

const PROGRESS =
  'status reason reasonText amount:numeric hold:boolean partial:boolean counterpartId:bigint matchedOn:date finishedOn:date nearId:bigint allegementRef ' +
  'cancellationRef settledQuantity:numeric settledAmount:numeric retryAt:numeric details:json awaits:json incomplete:boolean';
const IDENTITY = 'id:bigint messageId participant sender ref movement isin acceptedOn:date';

export const DEPOSITORY_TABLES: Readonly<Record<string, StoredTable>> = {
  instructions: {
    table: 'instructions',
    fields:
      `${IDENTITY} origin account counterparty quantity:numeric currency tradeDate:date settlementDate:date ` +
      `transactionType system commonRef ${PROGRESS}`,
    changing: `${PROGRESS} open`,
    key: 'id',
    open: 'open',
    isOpen,
    recalls: {
      id: 'SELECT * FROM instructions WHERE id IN (SELECT value::bigint FROM json_array_elements_text($1)) AND NOT open',
      ref: `SELECT found.* FROM json_to_recordset($1) AS named (member text, ref text), LATERAL (
        SELECT * FROM instructions t WHERE (t.ref = named.ref OR t.details ->> 'shortRef' = named.ref)
        AND named.member IN (t.sender, t.participant) AND NOT open
        ORDER BY id + 0 DESC LIMIT 8) found`,
    },
  },
  status_changes: {
    table: 'status_changes',
    fields: 'id:bigint sender ref source:json target:json quantity:numeric dueOn:date status',
    key: 'id',
    open: "status = 'PEND'",
  },
  standing_orders: {
    table: 'standing_orders',
    fields: 'id:bigint participant ref terms:json status',
    key: 'id',
    open: "status = 'active'",
  },
  reports: {
    table: 'reports',
    fields:
      'id:bigint type participant ref period account at:timestamptz status reason faults:json current:boolean',
    key: 'id',
    open: 'current',
  },
  corporate_actions: {
    table: 'corporate_actions',
    fields: 'id:bigint eventId type isin announcer stage definition:json notified:json dueAt:timestamptz',
    key: 'id',
    open: "stage NOT IN ('done', 'withdrawn')",
    recalls: {
      eventId:
        "SELECT * FROM corporate_actions WHERE event_id IN (SELECT json_array_elements_text($1)) AND stage IN ('done', 'withdrawn')",
    },
  },
  entitlements: {
    table: 'entitlements',
    fields:
      'id:bigint eventId participant account option electionId:bigint balance:numeric debit:numeric credit:numeric rate adviceRef status',
    key: 'id',
    open: "status = 'advised'",
  },
  elections: {
    table: 'elections',
    fields:
      'id:bigint eventId participant account ref option beneficiary quantity:numeric rights:numeric setOff:numeric paid:numeric counts:json status cancellationRef',
    key: 'id',
    open: "status IN ('late', 'short', 'accepted')",
  },
  disclosures: {
    table: 'disclosures',
    fields: 'id:bigint eventId participant account ref holders:json quantity:numeric status current:boolean',
    key: 'id',
    open: 'current',
  },
  // The clearing house keeps its own rows here too.
  splits: {
    table: 'splits',
    fields: 'id:bigint eventId day:date oldIsin newIsin newUnits oldUnits price nominal',
    key: 'id',
    shared: true,
  },
  reference_prices: { table: 'reference_prices', fields: 'isin prices:json', key: 'isin' },
  penalties: {
    table: 'penalties',
    fields:
      'id:bigint type day:date changedOn:date payer payerInstruction:bigint payerRef payee payeeInstruction:bigint payeeRef reason method ' +
      'isin quantity:numeric cash:numeric currency days:json amount:numeric removed:boolean note',
    key: 'id',
    open: 'false',
    recalls: {
      id: 'SELECT * FROM penalties WHERE id IN (SELECT value::bigint FROM json_array_elements_text($1))',
      // Those of months whose bills have been reported are final.
      price: `WITH priced AS (SELECT * FROM json_to_recordset($1) AS given (isin text, day date))
              SELECT p.* FROM (SELECT isin, min(day) AS day FROM (SELECT * FROM priced
                UNION ALL SELECT new_isin, priced.day FROM priced JOIN splits ON old_isin = isin) successors GROUP BY 1) given
        JOIN penalties p ON p.isin = given.isin AND p.day >= given.day
        AND p.day >= (SELECT (min(month) || '-01')::date FROM penalty_bills WHERE status = 'accruing')`,
    },
  },
  penalty_bills: {
    table: 'penalty_bills',
    fields:
      'id:bigint month participant currency cleared:boolean debit:numeric credit:numeric paid:numeric changedOn:date status',
    key: 'id',
    open: "status IN ('accruing', 'reported')",
  },
  buy_ins: {
    table: 'buy_ins',
    fields:
      'id:bigint instructionId:bigint kind seller buyer isin stage deadline:date agent purchaseRef bought:numeric currency amount:numeric formula',
    key: 'id',
    open: "stage NOT IN ('done', 'void')",
    recalls: {
      purchase:
        "SELECT * FROM buy_ins WHERE purchase_ref IN (SELECT json_array_elements_text($1)) AND stage = 'done'",
    },
  },
  fails: {
    table: 'fails',
    fields: 'day:date instructionId:bigint reason atFault:boolean quantity:numeric amount:numeric',
  },
  instruction_history: {
    table: 'instruction_history',
    fields: 'instructionId:bigint id:bigint at:timestamptz status reason text',
  },
};
