import type { VNode } from 'preact';
import { linkWith, type Place } from '../location.ts';
import { Field, Filters } from '../parts/filters.tsx';
import { Empty, Facts, Loaded, Panel } from '../parts/panel.tsx';
import { code, prose, Table } from '../parts/table.tsx';
import { useFixed } from '../session.ts';

interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly default?: unknown;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
}

interface Body {
  readonly description?: string;
  readonly content?: Readonly<Record<string, { readonly schema?: Schema }>>;
}

interface Operation {
  readonly summary: string;
  readonly tags: readonly string[];
  readonly parameters: readonly { name: string; in: string; required?: boolean; schema: Schema }[];
  readonly requestBody?: Body;
  readonly responses: Readonly<Record<string, Body>>;
}

interface Line {
  readonly name: string;
  readonly schema: Schema;
  readonly required: boolean;
}

const choicesOf = (schema: Schema): readonly Schema[] => schema.anyOf ?? schema.oneOf ?? [schema];

function typeOf(schema: Schema): string {
  const names = choicesOf(schema).flatMap(({ type = 'any', items, enum: values, const: only }) =>
    items
      ? `list of ${typeOf(items)}`
      : (values ?? (only === undefined ? [type].flat() : [only])).map(String),
  );
  return [...new Set(names)].join(' | ');
}

function linesOf(schema: Schema, prefix = ''): Line[] {
  return choicesOf(schema).flatMap(({ items, properties = {}, required = [] }) =>
    items
      ? linesOf(items, `${prefix}[]`)
      : Object.entries(properties).flatMap(([key, inner]) => {
          const name = prefix ? `${prefix}.${key}` : key;
          return [{ name, schema: inner, required: required.includes(key) }, ...linesOf(inner, name)];
        }),
  );
}

function Lines({
  title,
  lines,
  otherwise,
}: {
  title: string;
  lines: readonly Line[];
  otherwise: string;
}): VNode {
  return (
    <>
      <h3>{title}</h3>
      <Table<Line>
        rows={lines}
        empty={otherwise}
        columns={[
          code('Name', ({ name, required }) => (required ? name : `${name}?`)),
          prose(
            'Type',
            ({ schema }) =>
              typeOf(schema) + (schema.default === undefined ? '' : ` = ${JSON.stringify(schema.default)}`),
          ),
          prose('Meaning', ({ schema }) => schema.description),
        ]}
      />
    </>
  );
}

function BodyLines({ title, body: { content = {}, description } }: { title: string; body: Body }): VNode {
  const lines = linesOf(content['application/json']?.schema ?? {});
  return (
    <Lines
      title={title}
      lines={lines}
      otherwise={content['*/*'] ? (description ?? '') : Object.keys(content).join(', ')}
    />
  );
}

function OperationPanel({ name, operation }: { name: string; operation: Operation }): VNode {
  const { summary, tags, parameters, requestBody, responses } = operation;
  const successes = Object.entries(responses).filter(([status]) => status !== 'default');
  const given = parameters.map((each) => ({
    ...each,
    name: `${each.in}: ${each.name}`,
    required: each.required ?? false,
  }));
  return (
    <Panel title={name}>
      <Facts
        of={{
          Does: summary,
          For: tags.join(),
          ...Object.fromEntries(successes.map(([status, body]) => [`Status ${status}`, body.description])),
        }}
      />
      <Lines title="Parameters" lines={given} otherwise="None." />
      {requestBody && <BodyLines title="Body" body={requestBody} />}
      {successes[0] && <BodyLines title="Answer" body={successes[0][1]} />}
    </Panel>
  );
}

export function ApiReference({ query: { q = '', route } }: Place): VNode {
  const document = useFixed<{ paths: Record<string, Record<string, Operation>> }>('openapi.json');
  return (
    <>
      <Filters>
        <Field label="Route or words" name="q" value={q} example="outbox" size={40} />
      </Filters>
      <Loaded from={document}>
        {({ paths }) => {
          const all = Object.entries(paths).flatMap(([path, methods]) =>
            Object.entries(methods).map(([method, operation]) => ({
              name: `${method.toUpperCase()} ${path}`,
              operation,
            })),
          );
          const words = q.toLowerCase().split(/\s+/);
          const found = all.filter(({ name, operation }) =>
            words.every((word) => `${name} ${operation.summary}`.toLowerCase().includes(word)),
          );
          const chosen = all.find(({ name }) => name === route) ?? found[0];
          return (
            <div class="columns list-and-detail">
              <Panel title="Routes" tools={<a href="openapi.json">openapi.json</a>}>
                <Table<(typeof all)[number]>
                  rows={found}
                  empty="No route has all those words."
                  link={({ name }) => linkWith({ route: name })}
                  mark={(each) => each === chosen && 'current'}
                  columns={[code('Route', ({ name }) => name)]}
                />
              </Panel>
              {chosen ? <OperationPanel {...chosen} /> : <Empty>Choose a route.</Empty>}
            </div>
          );
        }}
      </Loaded>
    </>
  );
}
