import type { Money } from '../../messages/settlement.ts';
import { moneyCodec, moneyElement, readMoney } from '../codecs/xml.ts';
import type { Codec, CodecsByFormat } from '../mapping/codec.ts';
import { child, take } from '../part.ts';
import { element, textElement } from '../xml/write.ts';
import { childShape } from '../xml/xsd-shapes.ts';

/** An amount with CRDT if the member is paid it, and DBIT if it pays. */
const credited: Codec<Money> = {
  read(part, _slot, reading) {
    const money = readMoney(child(part, 'Amt'), reading);
    const isDebit = (take(part, 'CdtDbtInd') ?? take(part, 'CdtDbt')) === 'DBIT';
    return money && isDebit && money.value !== '0' ? { ...money, value: `-${money.value}` } : money;
  },
  write({ currency, value }, { step, shape }) {
    const indicator = childShape(shape, 'CdtDbt') ? 'CdtDbt' : 'CdtDbtInd';
    const amount = moneyElement('Amt', { currency, value: value.replace('-', '') });
    return element(step.name, amount + textElement(indicator, value.startsWith('-') ? 'DBIT' : 'CRDT'));
  },
};

export const CCP_CODECS: CodecsByFormat = {
  iso20022: { credited, dealPrice: moneyCodec(18, 13) },
};
