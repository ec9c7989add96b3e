import { hubTables } from './001-hub.ts';
import { depositoryTables } from './002-depository.ts';
import { corporateActionTables } from './003-corporate-actions.ts';
import { disciplineTables } from './004-discipline.ts';
import { ccpTables } from './010-ccp.ts';
import { ccpClearingTables } from './011-ccp-clearing.ts';
import { ccpConfirmationTables } from './012-ccp-confirmation.ts';
import { ccpCollateralTables } from './013-ccp-collateral.ts';
import { ccpFundTables } from './014-ccp-fund.ts';
import { ccpOtcTables } from './015-ccp-otc.ts';
import { ccpAccountsTables } from './017-ccp-accounts.ts';
import { ccpDisciplineTables } from './018-ccp-discipline.ts';
import { energyTables } from './020-energy.ts';
import { exchangeTables } from './021-exchange.ts';
import { gridTables } from './030-grid.ts';
import { energyClearingTables } from './040-energy-clearing.ts';
import { splitTables } from './050-splits.ts';
import { deliveryPrices } from './051-delivery-prices.ts';
import { fairTurnsTables } from './060-fair-turns.ts';
import { readAttemptsTables } from './061-read-attempts.ts';
import { shortReferences } from './070-short-references.ts';

/** They run in the order of their names. One that has been released never changes, and a new one comes last. */
export const MIGRATIONS: Readonly<Record<string, readonly string[]>> = {
  '001-hub': hubTables,
  '002-depository': depositoryTables,
  '003-corporate-actions': corporateActionTables,
  '004-discipline': disciplineTables,
  '010-ccp': ccpTables,
  '011-ccp-clearing': ccpClearingTables,
  '012-ccp-confirmation': ccpConfirmationTables,
  '013-ccp-collateral': ccpCollateralTables,
  '014-ccp-fund': ccpFundTables,
  '015-ccp-otc': ccpOtcTables,
  '017-ccp-accounts': ccpAccountsTables,
  '018-ccp-discipline': ccpDisciplineTables,
  '020-energy': energyTables,
  '021-exchange': exchangeTables,
  '030-grid': gridTables,
  '040-energy-clearing': energyClearingTables,
  '050-splits': splitTables,
  '051-delivery-prices': deliveryPrices,
  '060-fair-turns': fairTurnsTables,
  '061-read-attempts': readAttemptsTables,
  '070-short-references': shortReferences,
};
