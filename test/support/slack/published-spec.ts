import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { METHODS } from './methods.js';
import type { Arguments } from './refusal.js';

interface MethodSpec {
  scope: { bot?: string[] };
  args: { required?: string[]; properties: Record<string, { type?: string }> };
}

const FORMATS: Record<string, RegExp> = { boolean: /^(true|false|1|0)$/, integer: /^-?\d+$/ };

const specs = new Map<string, MethodSpec | null>();

/** How a call departs from Slack's reference in `PLATFORM_SPECS_DIR`. Without that setting, nothing is checked. */
export function departuresFromSpec(method: string, args: Arguments): string[] {
  const directory = process.env.PLATFORM_SPECS_DIR;
  if (!directory) return [];

  const spec = readSpec(join(directory, 'slack-methods', `${method}.json`));
  if (!spec) return ['it has no published spec'];

  const missing = (spec.args.required ?? []).filter((name) => name !== 'token' && !args[name]);
  const departures = missing.map((name) => `${name} is missing`);

  for (const [name, value] of Object.entries(args)) {
    const property = spec.args.properties[name];
    if (!property) departures.push(`${name} is not an argument`);
    else if (FORMATS[property.type ?? '']?.test(value) === false) departures.push(`${name} is malformed`);
  }

  const scope = METHODS[method]?.scope;
  if (scope && !spec.scope.bot?.includes(scope)) departures.push(`${scope} does not allow it`);

  return departures;
}

function readSpec(path: string): MethodSpec | null {
  if (!specs.has(path)) specs.set(path, existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : null);
  return specs.get(path) ?? null;
}
