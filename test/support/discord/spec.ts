import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { demand } from './refusal.js';

let loaded: ReturnType<typeof load> | undefined;

function load(directory: string) {
  const spec = JSON.parse(readFileSync(join(directory, 'discord-openapi.json'), 'utf8'));
  const ajv = new Ajv2020({
    strict: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  addFormats.default(ajv);
  ajv.addFormat('snowflake', /^(0|[1-9]\d*)$/).addFormat('nonce', true);
  return { spec, ajv: ajv.addSchema(spec, 'discord') };
}

/** Checks a request against Discord's published spec, when `PLATFORM_SPECS_DIR` holds it. */
export function checkAgainstSpec(method: string, path: string, body: unknown): void {
  const directory = process.env.PLATFORM_SPECS_DIR;
  if (!directory) return;

  loaded ??= load(directory);
  const { spec, ajv } = loaded;
  const operation = spec.paths[path]?.[method.toLowerCase()];
  demand(operation, `the spec has ${method} ${path}`);
  if (!operation.requestBody) return;

  // Ajv compiles a schema when it is first asked for, and keeps it.
  const pointer = `${encodeURIComponent(path.replaceAll('/', '~1'))}/${method.toLowerCase()}`;
  const validate = ajv.getSchema(`discord#/paths/${pointer}/requestBody/content/application~1json/schema`);
  demand(validate?.(body), `the spec says ${ajv.errorsText(validate?.errors)}`);
}
