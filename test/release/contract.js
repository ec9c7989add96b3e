// What users may rely on, read from the build. Each entry says what it `needs` of a caller, and what it `offers`.
import ts from 'typescript';
import { z } from 'zod';
import { ROUTES } from '../../dist/channels/http/routes/index.js';
import { programFor } from '../../dist/cli/program.js';
import { marketSchema } from '../../dist/formats/market-schema.js';
import { Translator } from '../../dist/formats/translator.js';
import { projectPath } from '../support/processes.js';

const entry = (name, needs, offers) => [name, { needs, offers: [...new Set(offers)] }];

function commandEntries(command, name) {
  const { options, registeredArguments: positions } = command;
  const choices = (label, { argChoices = [] }) => argChoices.map((choice) => `${label} ${choice}`);
  const own = entry(
    name,
    [
      ...positions.flatMap(({ required }, index) => (required ? `argument ${index + 1}` : [])),
      ...options.filter(({ mandatory }) => mandatory).map(({ long }) => long),
    ],
    [
      ...positions.flatMap((each, index) => [
        `argument ${index + 1}`,
        ...choices(`argument ${index + 1}`, each),
      ]),
      ...options.flatMap((each) => [each.long, each.envVar ?? [], choices(each.long, each)].flat()),
    ],
  );
  return [own, ...command.commands.flatMap((below) => commandEntries(below, `${name} ${below.name()}`))];
}

/** Every key of a zod schema, however deep, and whether a document cannot do without it. */
function keysOf(schema, prefix) {
  const walk = (node, path, needed) => [
    ...Object.entries(node.properties ?? {}).flatMap(([name, inner]) => {
      const key = { path: `${path}.${name}`, needed: needed && (node.required?.includes(name) ?? false) };
      return [key, ...walk(inner, key.path, key.needed)];
    }),
    ...[node.items ?? [], node.anyOf ?? [], node.oneOf ?? []]
      .flat()
      .flatMap((inner) => walk(inner, path, false)),
    ...(node.allOf ?? []).flatMap((inner) => walk(inner, path, needed)),
  ];
  return schema ? walk(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), prefix, true) : [];
}

const paths = (keys) => keys.map(({ path }) => path);
const neededOf = (keys) => paths(keys.filter(({ needed }) => needed));

function routeEntry({ method, path, access, query, body, answer }) {
  const taken = [...keysOf(query, 'query'), ...keysOf(body, 'body')];
  const keys = { public: [], key: ['a key'], operator: ['a key', "the operator's key"] }[access];
  return entry(
    `${method.toUpperCase()} ${path}`,
    [...keys, ...neededOf(taken)],
    paths([...taken, ...keysOf(answer, 'answer')]),
  );
}

const sourceOf = (symbol) => symbol.declarations[0].getSourceFile();

function exportEntries() {
  const modules = {
    vistula: projectPath('dist/index.d.ts'),
    'vistula/hub': projectPath('dist/hub/index.d.ts'),
  };
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [] };
  const program = ts.createProgram(Object.values(modules), options);
  const checker = program.getTypeChecker();
  const describe = (module, exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const name = `${exported.name} of ${module}`;
    if (symbol.flags & ts.SymbolFlags.Function) {
      const { parameters } = symbol.valueDeclaration;
      const labels = (list) => list.map((each) => `argument ${parameters.indexOf(each) + 1}`);
      return entry(
        `function ${name}`,
        labels(parameters.filter((each) => !each.questionToken)),
        labels(parameters),
      );
    }
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const own = type.getProperties().filter((key) => !program.isSourceFileDefaultLibrary(sourceOf(key)));
    const isOptions = /(Options|Inputs)$/.test(exported.name);
    const needed = own.filter(({ flags }) => isOptions && !(flags & ts.SymbolFlags.Optional));
    const names = (keys) => keys.map((key) => key.name);
    return entry(
      `${symbol.flags & ts.SymbolFlags.Class ? 'class' : 'type'} ${name}`,
      names(needed),
      names(own),
    );
  };
  return Object.entries(modules).flatMap(([module, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((exported) => describe(module, exported)),
  );
}

async function messageEntries() {
  const { tables, jsonTypes, xmlTypes, whole } = await Translator.create();
  const mapped = tables.map(({ kind, layouts }) =>
    entry(
      `message ${kind}`,
      [],
      Object.values(layouts)
        .flatMap(({ types }) => Object.keys(types))
        .flatMap((type) => [type, ...whole.dictionary.versionsOf(type.slice(0, 8))]),
    ),
  );
  return [
    ...mapped,
    ...xmlTypes.map(({ type }) => entry(`XML message ${type}`, [], [])),
    ...[...jsonTypes.values()].map(({ type, direction, schema }) => {
      const keys = keysOf(schema, '');
      return entry(`JSON message ${type}`, direction === 'in' ? neededOf(keys) : [], paths(keys));
    }),
  ];
}

export async function currentContract() {
  const market = keysOf(marketSchema, '');
  return Object.fromEntries([
    ...commandEntries(await programFor(), 'vistula'),
    ...exportEntries(),
    ...ROUTES.map(routeEntry),
    ...(await messageEntries()),
    entry('the market file', neededOf(market), paths(market)),
  ]);
}

/** What a program written against `released` would miss in `current`. Additions break nothing, unless they are needed. */
export function breaches(released, current) {
  return Object.entries(released).flatMap(([name, { needs, offers }]) => {
    const now = current[name];
    if (!now) return [`${name} is gone`];
    return [
      ...offers.filter((each) => !now.offers.includes(each)).map((each) => `${name} has lost ${each}`),
      ...now.needs.filter((each) => !needs.includes(each)).map((each) => `${name} now needs ${each}`),
    ];
  });
}
