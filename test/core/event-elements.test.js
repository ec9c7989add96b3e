import { readTree } from '../../dist/formats/xml/tree.js';
import { TestDepository } from '../support/depository.js';
import { announcement, election, ISSUE, RIGHTS, SPLIT } from '../support/events.js';
import { readBack, translator } from '../support/institution.js';
import { SHARE } from '../support/messages.js';

// KDPW's descriptions of a rights issue and of a split list the elements of each message. Each list below is what one
// message must have: an element's path ends as given, and with `=` it has that text.

const under = (parent, ...children) => children.map((child) => `${parent}/${child}`);
const security = (parent) => under(`${parent}/FinInstrmId`, 'ISIN', 'Desc');
const classified = (cfi) => [...security('SctyDtls'), `SctyDtls/ClssfctnTp/ClssfctnFinInstrm=${cfi}`];
const account = (parent) =>
  under(
    parent,
    'SfkpgAcct=09030001',
    'AcctOwnr/PrtryId/Id=0903',
    'AcctOwnr/PrtryId/Issr=KDPW',
    'SfkpgPlc/TpAndId/SfkpgPlcTp=NCSD',
    'SfkpgPlc/TpAndId/Id',
  );
const FINAL = under('EvtSts', 'EvtCmpltnsSts=COMP', 'EvtConfSts=CONF');
const EVENT = under('CorpActnGnlInf', 'CorpActnEvtId', 'EvtTp/Cd');
const TYPED = [
  ...EVENT,
  ...under('CorpActnGnlInf', 'EvtPrcgTp/Cd', 'MndtryVlntryEvtTp/Cd'),
  ...security('UndrlygScty'),
  ...FINAL,
];
const LINK = 'EvtsLkg/EvtId/LkdCorpActnId';
const OPTION = [
  'OptnNb',
  'OptnTp/Cd',
  'DfltPrcgOrStgInstr/DfltOptnInd',
  'SctiesMvmntDtls/CdtDbtInd',
  'SctiesMvmntDtls/DtDtls/PmtDt/Dt/Dt',
];
const PRICE = 'PricDtls/GncCshPricPdPerPdct/AmtPric/PricVal=20.00';
const NOMINALS = ['NmnlValOd//PLN//1.00', 'NmnlValNew//PLN//0.666667', 'General'];
const NOTIFICATION = [...TYPED, ...OPTION, 'NtfctnTp', 'ForAllAccts/IdCd=GENR'];
const ADVICE = [
  ...TYPED,
  ...OPTION,
  'Tp=NEWM',
  'NtfctnId/Id',
  ...account('AcctsListAndBalDtls'),
  'SttlmPosBal/Bal/QtyChc/Qty/Unit',
  'EntitldQty/Qty/Unit',
];
const CONFIRMATION = [
  ...EVENT,
  ...security('CorpActnGnlInf'),
  ...account('AcctDtls'),
  ...security('SctiesMvmntDtls'),
  ...['MvmntPrlimryAdvcId/Id', 'ConfdBal/Bal/QtyChc/Qty/Unit', 'OptnNb/Nb', 'OptnTp/Cd', 'PstngQty/Qty/Unit'],
];
const optionNote = (text) => `CorpActnMvmntDtls/AddtlInf/AddtlTxt/AddtlInf=${text}`;

function leavesOf({ name, text, children }, path = '') {
  return children.length > 0
    ? children.flatMap((child) => leavesOf(child, `${path}/${name}`))
    : [[`${path}/${name}`, text]];
}

/** Announces in seev.031, with a note on every option. */
function announce(depository, fields) {
  const event = announcement({ ref: fields.eventId, notes: ['General'], ...fields });
  const options = event.options.map((option) => ({ ...option, note: `On ${option.type}` }));
  depository.receive('0940', readBack(translator.write({ ...event, options }, {}, 'iso20022').text));
}

const depository = new TestDepository();
beforeAll(() => {
  const dates = { recordDate: '2027-03-01', paymentDate: '2027-03-02' };
  announce(depository, {
    eventId: 'RIGHTS',
    event: 'RHDI',
    isin: SHARE,
    newIsin: RIGHTS,
    newCfi: 'RSSXXB',
    linkedEventId: 'ISSUE',
    ...dates,
  });
  const subscription = { from: '2027-03-01', to: '2027-03-02' };
  const terms = {
    cfi: 'RSSXXB',
    newCfi: 'RMXXXB',
    setOff: true,
    subscription,
    revocation: subscription,
    allotmentDate: '2027-03-04',
  };
  announce(depository, {
    ...ISSUE,
    ...terms,
    linkedEventId: 'RIGHTS',
    maxQuantity: '130',
    paymentDate: '2027-03-06',
  });
  depository.advance('2027-03-02T09:00');
  depository.receive('0903', election('0903', 100, { ref: 'BASIC' }));
  depository.receive('0903', election('0903', 50, { ref: 'MORE', beneficiary: 'CLIENT' }));
  depository.receive('0903', election('0903', 0, { ref: 'NONE' }));
  depository.advance('2027-03-08T09:00');
  announce(depository, { ...SPLIT, cfi: 'ESVUFB', recordDate: '2027-03-08', paymentDate: '2027-03-09' });
  depository.advance('2027-03-09T09:00');
  depository.receive('0010', { kind: 'nets-transformed', ref: 'N', eventId: 'SPLIT', quantities: {} });
  announce(depository, { ...SPLIT, eventId: 'SECOND', recordDate: '2027-03-10', paymentDate: '2027-03-11' });
  depository.receive('0940', {
    kind: 'event-withdrawal',
    ref: 'W',
    eventId: 'SECOND',
    reason: 'WITH',
    reasonText: 'Called off',
  });
});

test.each([
  [
    'seev.031',
    'RIGHTS',
    [
      ...NOTIFICATION,
      ...classified('RSSXXB'),
      LINK,
      'RcrdDt/Dt/Dt',
      'CorpActnDtls/IntrmdtSctiesDstrbtnTp/Cd=EXRI',
      'AddtlQtyForExstgScties/QtyToQty/Qty1',
    ],
  ],
  [
    'seev.035',
    'RIGHTS',
    [
      ...ADVICE,
      ...classified('RSSXXB'),
      LINK,
      'CorpActnMvmntDtls/IntrmdtSctiesDstrbtnTp/Cd=EXRI',
      'AddtlQtyForExstgScties/QtyToQty/Qty1',
      optionNote('On SECU'),
    ],
  ],
  [
    'seev.036',
    'RIGHTS',
    [...CONFIRMATION, LINK, 'CorpActnGnlInf/IntrmdtSctiesDstrbtnTp/Cd=EXRI', 'PstngDt/Dt=2027-03-02'],
  ],
  [
    'seev.031',
    'ISSUE',
    [
      ...[
        ...NOTIFICATION,
        ...classified('RMXXXB'),
        LINK,
        'PrratnDt/Dt/Dt',
        'MaxQty/Unit=130',
        'OptnFeatrs/Cd=QREC',
        'OptnFeatrs/Prtry/Id=LBAC',
      ],
      ...[
        'WdrwlAllwdInd=true',
        'ChngAllwdInd=true',
        'RspnDdln/Dt/DtTm',
        'SbcptCostDbtDt/Dt/Dt',
        'ActnPrd/Prd/EndDt/Dt/Dt',
        'AcctSvcrRvcbltyPrd/Prd/EndDt/Dt/Dt',
      ],
      ...[
        'EarlstPmtDt/Dt/Dt=2027-03-08',
        'NewToOd/QtyToQty/Qty2=10',
        `SctiesMvmntDtls/${PRICE}`,
        `CshMvmntDtls/${PRICE}`,
        'AddtlTxt/AddtlInf=On LAPS',
      ],
    ],
  ],
  [
    'seev.034',
    'NONE',
    [
      ...EVENT,
      'InstrId/Id=NONE',
      'Rjctd/Rsn/RsnCd/Cd=DQUA',
      'CorpActnInstr/OptnNb/Nb=001',
      'CorpActnInstr/OptnTp/Cd=EXER',
    ],
  ],
  [
    'seev.035',
    'EXER',
    [
      ...ADVICE,
      ...classified('RSSXXB'),
      ...classified('RMXXXB'),
      LINK,
      'EarlstPmtDt/Dt/Dt',
      'NewToOd/QtyToQty/Qty1',
      'EntitldAmt=2000.00',
      `CshMvmntDtls/${PRICE}`,
      optionNote('On EXER'),
    ],
  ],
  [
    'seev.035',
    'OVER',
    [
      ...ADVICE,
      ...classified('RMXXXB'),
      'PrratnRate/Rate=60',
      `CshMvmntDtls/${PRICE}`,
      optionNote('BnfcOwnrId//CLIENT'),
    ],
  ],
  ['seev.035', 'LAPS', [...ADVICE, ...classified('RSSXXB'), 'DfltOptnInd=true', optionNote('On LAPS')]],
  [
    'seev.036',
    'EXER',
    [
      ...CONFIRMATION,
      LINK,
      'SctiesMvmntDtls/DtDtls/PstngDt/Dt=2027-03-08',
      'CshMvmntDtls/DtDtls/PstngDt/Dt=2027-03-03',
      'PstngAmt=2000.00',
      `CshMvmntDtls/${PRICE}`,
      'AddtlInf/AddtlTxt=On EXER',
    ],
  ],
  // 50 shares were paid for on 3 March. The price of the 20 that were not allotted comes back with the others.
  [
    'seev.036',
    'OVER',
    [
      ...CONFIRMATION,
      'PrratnRate=60',
      'PstngAmt=400.00',
      'CshMvmntDtls/DtDtls/PstngDt/Dt=2027-03-08',
      'CorpActnMvmntConf/AddtlInf/AddtlTxt=BnfcOwnrId//CLIENT',
    ],
  ],
  ['seev.036', 'LAPS', [...CONFIRMATION, 'PstngQty/Qty/Unit=9000', 'AddtlInf/AddtlTxt=On LAPS']],
  [
    'seev.031',
    'SPLIT',
    [
      ...NOTIFICATION,
      ...classified('ESVUFB'),
      'RcrdDt/Dt/Dt',
      'NewToOd/QtyToQty/Qty1=3',
      ...NOMINALS.map((note) => `AddtlTxt/AddtlInf=${note}`),
    ],
  ],
  [
    'seev.035',
    'SPLIT',
    [
      ...ADVICE,
      ...classified('ESVUFB'),
      'NewToOd/QtyToQty/Qty1=3',
      ...NOMINALS.map((note) => `CorpActnMvmntPrlimryAdvc/AddtlInf/AddtlTxt/AddtlInf=${note}`),
    ],
  ],
  [
    'seev.036',
    'SPLIT',
    [
      ...CONFIRMATION,
      'NtfctnId/Id',
      'NewToOd/QtyToQty/Qty1=3',
      ...NOMINALS.map((note) => `AddtlInf/AddtlTxt=${note}`),
    ],
  ],
  ['seev.031', 'SECOND', ['AddtlInf=NmnlValOd//PLN//0.666667', 'AddtlInf=NmnlValNew//PLN//0.444444']],
  [
    'seev.039',
    'SECOND',
    [
      ...EVENT,
      ...FINAL,
      ...security('CorpActnGnlInf'),
      'CxlRsnCd=WITH',
      'CxlRsn=Called off',
      'MndtryVlntryEvtTp/Cd=MAND',
      'ForAllAccts/IdCd=GENR',
    ],
  ],
])('%s about %s has the elements that KDPW shows', (type, subject, elements) => {
  const isAbout = (body) => body.includes(`>${subject}</`) && !body.includes(`<LkdCorpActnId>${subject}<`);
  const { body } = depository.sent.find(
    (each) => each.recipient === '0903' && each.type.startsWith(type) && isAbout(each.body),
  );
  const leaves = leavesOf(readTree(body));
  const isThere = (element) => {
    const [end, text] = element.split('=');
    return leaves.some(([path, own]) => path.endsWith(`/${end}`) && (text ?? own) === own);
  };
  expect(['Fr/OrgId/Id/OrgId/Othr/Id=0001', ...elements].filter((element) => !isThere(element))).toEqual([]);
});

test('an MT564 carries the CFI code and the type of distribution too', () => {
  const advice = depository.sent.find(
    ({ recipient, body }) => recipient === '0902' && body.includes('ADDB//CAPA'),
  );
  expect(advice.body).toMatch(/:22F::RHDI\/\/EXRI\r\n[^]*:16R:FIA\r\n:12C::CLAS\/\/RSSXXB/);
});
