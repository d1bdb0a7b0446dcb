import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { EnvFile } from '../../src/cli/setup/env-file.js';
import { scratchDatabase } from '../support/database.js';

function envFile(content: string | Buffer) {
  const { dataDir, remove } = scratchDatabase('');
  onTestFinished(remove);

  const path = join(dataDir, '.env');
  writeFileSync(path, content);
  return { folder: dataDir, path, file: new EnvFile(path) };
}

test.each([
  ['an empty file', '', 'TOKEN=new\n'],
  ['no last newline', 'A=1', 'A=1\nTOKEN=new\n'],
  ['CRLF', '# Mine\r\nA=1\r\n', '# Mine\r\nA=1\r\nTOKEN=new\r\n'],
  ['an empty value', 'TOKEN=\r\nA=1\r\n', 'TOKEN=new\r\nA=1\r\n'],
  ['a BOM', '\ufeffTOKEN=old\nA=é\n', '\ufeffTOKEN=new\nA=é\n'],
  ['export and a comment', 'export TOKEN="old" # Dana’s\nA=1\n', 'export TOKEN=new # Dana’s\nA=1\n'],
  ['only a comment for a value', 'TOKEN= # fill in\n', 'TOKEN= new # fill in\n'],
  ['a name in a comment', '# TOKEN=old\nMY_TOKEN=1\n', '# TOKEN=old\nMY_TOKEN=1\nTOKEN=new\n'],
  ['a name in another value', 'KEY="a\nTOKEN=b\nc"\n', 'KEY="a\nTOKEN=b\nc"\nTOKEN=new\n'],
  ['a value of many lines', "TOKEN='a\nb'\nA=1\n", 'TOKEN=new\nA=1\n'],
  ['the name twice', 'TOKEN=a\nTOKEN=b\n', 'TOKEN=a\nTOKEN=new\n'],
])('with %s, only the value changes', (_case, before, after) => {
  const { file, path } = envFile(before);

  file.set({ TOKEN: 'new' });

  expect(readFileSync(path, 'utf8')).toBe(after);
});

test('a linked file in another encoding stays linked and whole, and becomes private', () => {
  const { folder, path } = envFile(Buffer.from('# café\n', 'latin1'));
  chmodSync(path, 0o644);
  const link = new EnvFile(join(folder, 'link'));
  symlinkSync(path, link.path);

  link.set({ SECRET: 'a#b$c' });

  expect(readFileSync(path, 'latin1')).toBe("# café\nSECRET='a#b$c'\n");
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(lstatSync(link.path).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder)).toEqual(['.env', 'link']);
});

test.each([
  ['with a quote left open', Buffer.from("A='open\n"), 'a quote left open'],
  ['in UTF-16', Buffer.from('A=1\n', 'utf16le'), 'not UTF-8'],
])('a file %s is left alone', (_case, content, cause) => {
  const { file, path } = envFile(content);

  expect(() => file.set({ SECRET: 'a#b' })).toThrow(cause);
  expect(readFileSync(path)).toEqual(content);
});
