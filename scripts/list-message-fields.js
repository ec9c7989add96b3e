// Writes down the fields of each kind of message, from its type, so that a user's table can be checked against them.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';
import { MESSAGE_FIELDS } from '../dist/formats/mapping/message-fields.js';

const ENTRY = 'src/messages/message.ts';
const DEEPEST = 6;
const program = ts.createProgram([ENTRY], {
  strict: true,
  noEmit: true,
  types: [],
  lib: ['lib.es2020.d.ts'],
  module: ts.ModuleKind.NodeNext,
  allowImportingTsExtensions: true,
});
const checker = program.getTypeChecker();
const membersOf = (type) => (type.isUnion() ? type.types : [type]);

function fieldsOf(type, depth) {
  const properties = membersOf(type).flatMap((member) => checker.getPropertiesOfType(member));
  return Object.fromEntries(
    properties.map((each) => [each.name, describe(checker.getTypeOfSymbol(each), depth + 1)]),
  );
}

function describe(declared, depth) {
  const type = checker.getNonNullableType(declared);
  const members = membersOf(type);
  const all = (flags) => members.every((member) => member.flags & flags);
  if (all(ts.TypeFlags.BooleanLike)) return { holds: 'boolean' };
  if (all(ts.TypeFlags.StringLiteral)) return { holds: 'text', values: members.map(({ value }) => value) };
  if (all(ts.TypeFlags.StringLike)) return { holds: 'text' };
  if (all(ts.TypeFlags.NumberLike) || depth >= DEEPEST) return { holds: 'other' };
  if (!checker.isArrayType(type)) return { holds: 'object' };
  const [item] = checker.getTypeArguments(type);
  return { holds: 'list', fields: describe(item, depth).holds === 'object' ? fieldsOf(item, depth) : {} };
}

const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)));
const messages = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'Message'));
const kinds = membersOf(messages).flatMap((message) => {
  const { kind, ...fields } = fieldsOf(message, 0);
  return kind.values.map((each) => [each, fields]);
});
writeFileSync(MESSAGE_FIELDS, JSON.stringify(Object.fromEntries(kinds)));
