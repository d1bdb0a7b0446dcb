import {
  chownSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { type Environment, parseDotEnv } from '../../config.js';
import { SetupError } from '../../setup-error.js';

/** An assignment up to the end of its value, which in quotes may span lines. */
const ENTRY =
  /(?<=^|\n)((?:\xef\xbb\xbf)?[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*)("[^"]*"|'[^']*'|`[^`]*`|(?:[^#\r\n]*[^#\r\n \t])?)/g;

/** A `.env` file in which only the values that are set change. Every other byte stays. */
export class EnvFile {
  constructor(readonly path: string) {}

  values(): Environment {
    return parse(this.read());
  }

  set(settings: Record<string, string>): void {
    const before = this.read();
    const after = Object.entries(settings).reduce((text, [name, value]) => assign(text, name, value), before);

    const read = parse(after);
    const isFaithful = Object.entries({ ...parse(before), ...settings })
      .filter(([name]) => /^\w+$/.test(name))
      .every(([name, value]) => read[name] === value);
    if (!isFaithful) {
      throw new SetupError(
        `${this.path} was left as it is, since Usher would misread it: mend the line that is not NAME=value, or has a quote left open.`,
      );
    }

    this.write(after);
  }

  // As Latin-1, a character a byte, so that a comment in any encoding survives.
  private read(): string {
    const text = this.attempt('read', () => (existsSync(this.path) ? readFileSync(this.path, 'latin1') : ''));
    if (text.includes('\0')) throw new SetupError(`${this.path} is not UTF-8 text: save it as that.`);

    return text;
  }

  private write(text: string): void {
    const owner = statSync(this.path, { throwIfNoEntry: false });
    const target = owner ? realpathSync(this.path) : this.path;
    const draft = `${target}.${process.pid}`;

    this.attempt('write', () => {
      try {
        writeFileSync(draft, text, { encoding: 'latin1', mode: 0o600, flag: 'wx', flush: true });
        // Under sudo, the file must stay readable by the user whom Usher runs as.
        if (owner && process.getuid?.() === 0) chownSync(draft, owner.uid, owner.gid);
        renameSync(draft, target);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  private attempt<Result>(verb: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new SetupError(
        `Cannot ${verb} ${this.path} (${(error as NodeJS.ErrnoException).code}): it must be a file of yours, in a folder that you may write in.`,
      );
    }
  }
}

function parse(bytes: string): Environment {
  return parseDotEnv(Buffer.from(bytes, 'latin1').toString());
}

function assign(text: string, name: string, value: string): string {
  const quoted = /^[\w@%+=:,./-]*$/.test(value) ? value : value.includes("'") ? `"${value}"` : `'${value}'`;
  const written = Buffer.from(quoted).toString('latin1');

  // Of two assignments, the last is the one that counts.
  const entry = [...text.matchAll(ENTRY)].findLast((match) => match[2] === name);
  if (entry) {
    const rest = text.slice(entry.index + entry[0].length);
    return `${text.slice(0, entry.index)}${entry[1]}${written}${rest.startsWith('#') ? ' ' : ''}${rest}`;
  }

  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  return `${text}${/^(\xef\xbb\xbf)?$|\n$/.test(text) ? '' : newline}${name}=${written}${newline}`;
}
