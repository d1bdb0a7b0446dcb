import { createInterface, type Interface } from 'node:readline';
import { Writable } from 'node:stream';

export interface Terminal {
  input: NodeJS.ReadableStream & { isTTY?: boolean };
  output: NodeJS.WritableStream & { columns?: number };
}

/** The admin pressed Ctrl-C, or the input ended. */
export class Interrupted extends Error {}

/** Questions and answers, on a terminal or through a pipe. */
export class Dialogue {
  private readonly reader: Interface;
  /** Holds lines that come before their question, as all of a pipe's do. */
  private readonly lines: AsyncIterator<string>;
  private isEchoing = false;
  private isClosed = false;
  private isCancelled = false;

  constructor(private readonly terminal: Terminal) {
    const echo = new Writable({
      write: (chunk, _encoding, done) => {
        if (this.isEchoing) terminal.output.write(chunk);
        done();
      },
    });

    this.reader = createInterface({
      input: terminal.input,
      output: Object.assign(echo, { columns: terminal.output.columns }),
      terminal: terminal.input.isTTY === true,
      // The up arrow must not bring back a token.
      historySize: 0,
    });
    this.lines = this.reader[Symbol.asyncIterator]();

    this.reader.on('close', () => {
      this.isClosed = true;
    });
    this.reader.on('SIGINT', () => {
      this.isCancelled = true;
      this.close();
    });
  }

  say(...lines: string[]): void {
    this.terminal.output.write(`${lines.join('\n')}\n`);
  }

  async ask(question: string, { isSecret = false } = {}): Promise<string> {
    const isShown = this.reader.terminal && !isSecret && !this.isClosed;
    const prompt = `${question}${isSecret && this.reader.terminal ? ' (hidden)' : ''}: `;

    this.isEchoing = isShown;
    if (isShown) {
      this.reader.setPrompt(prompt);
      this.reader.prompt();
    } else this.terminal.output.write(prompt);

    const { done, value } = await this.lines.next();
    this.isEchoing = false;
    if (!isShown || done) this.say('');
    if (done || this.isCancelled) throw new Interrupted();

    return value.trim();
  }

  /** An answer may be any start of a choice that fits no other. */
  async choose<Choice extends string>(question: string, choices: Choice[], usual?: Choice): Promise<Choice> {
    for (;;) {
      const answer = await this.ask(`${question} (${choices.join(', ')})${usual ? ` [${usual}]` : ''}`);
      if (!answer && usual) return usual;

      const [match, rival] = choices.filter((choice) => choice.startsWith(answer.toLowerCase()));
      if (match && !rival) return match;

      this.say(`Answer with one of: ${choices.join(', ')}.`);
    }
  }

  async confirm(question: string, usual: boolean): Promise<boolean> {
    return (await this.choose(question, ['yes', 'no'], usual ? 'yes' : 'no')) === 'yes';
  }

  close(): void {
    this.reader.close();
  }
}
