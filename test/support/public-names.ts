import type { Command } from 'commander';
import { PROVIDERS } from '../../src/assistant-settings.js';
import { COMMANDS } from '../../src/chat/command-table.js';
import { declareProgram } from '../../src/cli/program.js';
import { SETTING_NAMES } from '../../src/config.js';
import { AUDIT_ACTIONS } from '../../src/core/audit/audit-sentences.js';
import { STATUS_OF } from '../../src/http/statuses.js';
import { RATE_SETTINGS } from '../../src/setting-rules.js';
import type { Release } from './release.js';

/** By route, command or subject. */
type Names = Record<string, string[]>;

/** What programs are written against: the names that they may use, and those that they must. */
export async function publicNames({ ok, held }: Release): Promise<{ offered: Names; required: Names }> {
  const document = await ok(null, 'GET /openapi.json');
  const { items: routes } = await ok(held.apiKey, 'GET /api/v1/system/routes');

  const offered: Names = {
    // The forms of the dashboard and the account page are for no program to post.
    pages: routes
      .filter(({ path }) => !/^\/(api|assets|dashboard|account)\//.test(path))
      .map(({ method, path }) => `${method} ${path.replace(/:\w+/g, '*')}`),
    'error codes': Object.entries(STATUS_OF).map(([code, status]) => `${status} ${code}`),
    'audit actions': AUDIT_ACTIONS,
    settings: [
      ...SETTING_NAMES,
      ...Object.keys(RATE_SETTINGS.shape),
      ...Object.values(PROVIDERS).flatMap(({ keyNames }) => keyNames),
    ],
  };
  const required: Names = {};

  function record(subject: string, names: Name[]) {
    offered[subject] = [...new Set(names.map(({ name }) => name))];
    const demanded = names.filter(({ isRequired }) => isRequired).map(({ name }) => name);
    if (demanded.length > 0) required[subject] = [...new Set(demanded)];
  }

  for (const [path, methods] of Object.entries(document.paths))
    for (const [method, operation] of Object.entries(methods))
      record(`${method.toUpperCase()} ${path}`, namesOfRoute(operation));

  for (const [subject, command] of commandsUnder(declareProgram({})))
    record(subject, namesOfCommand(command));

  for (const [command, { options }] of Object.entries(COMMANDS))
    record(
      `/${command}`,
      Object.entries(options).flatMap(([name, option]) => withChoices(name, option.required, option.choices)),
    );

  return { offered, required };
}

interface Name {
  name: string;
  isRequired?: boolean;
}

function withChoices(name: string, isRequired?: boolean, choices: readonly unknown[] = []): Name[] {
  return [{ name, isRequired }, ...choices.map((choice) => ({ name: `${name}=${choice}` }))];
}

function namesOfRoute({ parameters = [], requestBody, responses }): Name[] {
  const fieldsIn = (name: string, body, isRequired: boolean) =>
    Object.values(body?.content ?? {}).flatMap(({ schema }) => fieldsOf(name, schema, isRequired));

  return [
    ...parameters
      .filter((parameter) => parameter.in === 'query')
      .flatMap(({ name, schema, required }) => withChoices(`?${name}`, required, schema.enum)),
    ...fieldsIn('body', requestBody, true).filter(({ name }) => name !== 'body'),
    ...Object.entries(responses)
      .filter(([status]) => status < '300')
      .flatMap(([status, answer]) => [{ name: status }, ...fieldsIn(status, answer, false)]),
  ];
}

/** Like `200.items[].role`, and `200.items[].role=admin` for each value of an enum. */
function fieldsOf(name: string, schema, isRequired: boolean): Name[] {
  if (schema.$ref) throw new Error(`${name} refers to ${schema.$ref}, whose fields would be missed`);

  return [
    ...withChoices(name, isRequired, schema.enum),
    ...Object.entries(schema.properties ?? {}).flatMap(([field, inner]) =>
      fieldsOf(`${name}.${field}`, inner, isRequired && schema.required?.includes(field)),
    ),
    ...(schema.items ? fieldsOf(`${name}[]`, schema.items, isRequired) : []),
    ...[schema.anyOf, schema.oneOf, schema.allOf].flatMap((list = []) =>
      list.flatMap((inner) => fieldsOf(name, inner, false)),
    ),
  ];
}

function* commandsUnder(command: Command, above = ''): Generator<[string, Command]> {
  for (const name of [command.name(), ...command.aliases()]) {
    yield [above + name, command];
    for (const subcommand of command.commands) yield* commandsUnder(subcommand, `${above}${name} `);
  }
}

function namesOfCommand({ registeredArguments, options }: Command): Name[] {
  return [
    ...registeredArguments.flatMap((each, index) =>
      withChoices(`argument ${index + 1}`, each.required, each.argChoices),
    ),
    ...options.flatMap(({ long, short, mandatory, argChoices }) => [
      ...withChoices(long, mandatory, argChoices),
      ...(short ? [{ name: short }] : []),
    ]),
  ];
}
