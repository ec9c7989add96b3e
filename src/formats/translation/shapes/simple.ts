// The shapes that are no more than a list of forms.
import { type Form, form, shapeOf, under } from './forms.ts';

const CODE: readonly Form[] = [
  form('*', '{.}'),
  form('*', '{Cd}'),
  form('*', '{Ind}'),
  form('*', '{Nmrc}'),
  form('*', '{Prtry/Id}', { scheme: 'Prtry' }),
  form('*', '{Id}', { scheme: '.' }),
];

const DAY_OR_TIME: readonly Form[] = [form('98A', '{Dt}'), form('98C', '{DtTm}'), form('98E', '{DtTm}')];
const DATE_CODE = CODE.map((each) => ({ ...each, tag: '98B' }));

const RATE_PRICES = ['DISC', 'PREM'].flatMap((type) => [
  form('90A', `${type}/{Val/Rate}`, { implies: { 'Tp/ValTp': type } }),
  form('90B', `${type}/{Val/Amt}`, { implies: { 'Tp/ValTp': type } }),
]);

const SAFEKEEPER: readonly Form[] = [
  form('94F', '{TpAndId/SfkpgPlcTp}/{TpAndId/Id}'),
  form('94C', '{Ctry}'),
  form('94T', '{DgtlLdgrId}'),
  form('94B', '{Id/SfkpgPlcTp}/{Id/Id}'),
  form('94B', '{Id/SfkpgPlcTp}'),
  form('94B', '{Prtry/Tp/Id}/{Prtry/Id}', { scheme: 'Prtry/Tp' }),
  form('94B', '{Prtry/Tp/Id}', { scheme: 'Prtry/Tp' }),
];

export const code = shapeOf(...CODE);

export const SIMPLE_SHAPES = {
  /** One value of any kind: its element's type says which. */
  text: shapeOf(form('*', '{.}')),
  code,
  count: shapeOf(form('99B', '{.}'), form('99C', '{.}')),
  date: shapeOf(
    form('98A', '{.}'),
    form('98C', '{.}'),
    form('98E', '{.}'),
    ...DAY_OR_TIME,
    ...under('Dt', DAY_OR_TIME),
    ...under('DtCd', DATE_CODE),
    ...under('Cd', DATE_CODE),
  ),
  price: shapeOf(
    form('90A', 'PRCT/{Val/Rate}', { implies: { 'Tp/Yldd': 'false' } }),
    form('90A', 'YIEL/{Val/Rate}', { implies: { 'Tp/Yldd': 'true' } }),
    form('90B', 'ACTU/{Val/Amt}', { implies: { 'Tp/Yldd': 'false' } }),
    ...RATE_PRICES,
  ),
  rate: shapeOf(
    form('92A', '{.}'),
    form('92A', 'N{Rate}', { implies: { Sgn: 'false' } }),
    form('92A', '{Rate}'),
    form('92A', '{Rate}', { implies: { Sgn: 'true' } }),
    form('92B', '{UnitCcy}/{QtdCcy}/{XchgRate}'),
    form('92C', '{RateNm}', { scheme: '.' }),
  ),
  number: shapeOf(
    form('13A', '{ShrtNb}'),
    form('13A', '{Shrt}'),
    form('13B', '{LngNb}'),
    form('13B', '{PrtryNb/Id}', { scheme: 'PrtryNb' }),
    form('13B', '{Lng/Id}', { scheme: 'Lng' }),
    form('13B', '{Id}', { scheme: '.' }),
    form('13B', '{Nb}', { scheme: '.' }),
    form('13B', '{LotNb/Id}', { scheme: 'LotNb' }),
    form('13K', '{LotNb/Id}/{LotQty/Unit}'),
  ),
  classification: shapeOf(
    form('12C', '{ClssfctnFinInstrm}'),
    form('12A', '{AltrnClssfctn/Id}', { scheme: 'AltrnClssfctn' }),
  ),
  market: shapeOf(
    form('94B', 'EXCH/{Id/MktIdrCd}', { implies: { 'Tp/Cd': 'EXCH' } }),
    form('94B', '{Tp/Cd}/{Id/Desc}'),
    form('94B', '{Tp/Cd}/{Id/MktIdrCd}'),
    form('94B', '{Tp/Cd}'),
    form('94B', '{Tp/Prtry/Id}/{Id/Desc}', { scheme: 'Tp/Prtry' }),
    form('94B', '{Tp/Prtry/Id}/{Id/MktIdrCd}', { scheme: 'Tp/Prtry' }),
    form('94B', '{Tp/Prtry/Id}', { scheme: 'Tp/Prtry' }),
    form('94B', 'EXCH/{MktIdrCd}'),
    form('94B', 'OTCO/{Desc}'),
  ),
  safekeeper: shapeOf(...SAFEKEEPER, ...under('SfkpgPlcFrmt', SAFEKEEPER)),
  account: shapeOf(form('97A', '{Id}'), form('97A', '{.}'), form('97B', '{Tp/Id}/{Id}', { scheme: 'Tp' })),
  wallet: shapeOf(form('97D', '{Id}'), form('97D', '{.}')),
  cashAccount: shapeOf(form('97E', '{IBAN}'), form('97A', '{Prtry}'), form('97D', '{BlckChainCshWllt/Id}')),
  personId: shapeOf(
    form('95S', '{IdTp/Cd}/{Ctry}/{AltrnId}'),
    form('95S', '{IdTp/Prtry/Id}/{Ctry}/{AltrnId}', { scheme: 'IdTp/Prtry' }),
  ),
};
