import { isUtf8 } from 'node:buffer';
import { invalid } from '../../core/refusal.js';
import type { Shell } from '../shell.js';

/** Far above any password, so that it is the core that explains the real limit. */
const MAX_BYTES = 64 * 1024;

/** All of standard input but one final newline. Spaces are part of a password. */
export async function readPassword({ stdin }: Shell): Promise<string> {
  if (stdin.isTTY)
    throw invalid(
      'password',
      'A password typed here would show: pipe it in, like “usher … --password-stdin < file”.',
    );

  let bytes = Buffer.alloc(0);
  for await (const chunk of stdin) {
    bytes = Buffer.concat([bytes, Buffer.from(chunk)]);
    if (bytes.length > MAX_BYTES)
      throw invalid('password', 'Standard input is too long for a password: pipe in the password alone.');
  }
  if (!isUtf8(bytes))
    throw invalid('password', 'The password is not UTF-8 text: save it as that, and try again.');

  return bytes.toString().replace(/\r?\n$/, '');
}
