import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const ENGINES = ['sqlite', 'postgresql'];
export const MODEL_PATH = fileURLToPath(new URL('../prisma/schema.prisma', import.meta.url));

/** The one model, rewritten for an engine. */
export function modelFor(engine, path = MODEL_PATH) {
  return readFileSync(path, 'utf8')
    .replace('provider = "sqlite"', `provider = "${engine}"`)
    .replace('generated/sqlite', `generated/${engine}`);
}
