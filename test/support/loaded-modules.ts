import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const ON_EXIT = `
  import { writeFileSync } from 'node:fs';
  import { Session } from 'node:inspector';

  process.on('exit', () => {
    const [session, urls] = [new Session(), []];
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    writeFileSync('loaded.txt', urls.join('\\n'));
  });`;

/** Settings that make a process list every module that it has loaded, as it ends. */
export const LISTS_MODULES = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(ON_EXIT)}` };

/** The parts of the assistant that such a process loaded: its folder, and each of its packages. */
export function assistantPartsLoaded(workingFolder: string): string[] {
  const urls = readFileSync(join(workingFolder, 'loaded.txt'), 'utf8');
  const parts = urls.match(
    /(?<=\/)(dist\/assistant|@ai-sdk\/[\w-]+|@pydantic\/[\w-]+|(?<=node_modules\/)ai)(?=\/)/g,
  );

  return [...new Set(parts)].sort();
}
