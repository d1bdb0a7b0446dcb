import type { Finding } from '../../chat/finding.js';
import type { Environment } from '../../config.js';
import { findingLine, isFailure } from '../doctor/print-findings.js';
import type { Dialogue } from './dialogue.js';
import type { EnvFile } from './env-file.js';
import { readPasted } from './read-pasted.js';

export interface Question {
  /** The setting that it fills. */
  name: string;
  label: string;
  isSecret?: boolean;
  /** An empty answer leaves it empty. */
  isOptional?: boolean;
  /** How to come by the value. Not shown when the present one is kept. */
  steps?: string[];
  check(value: string): Finding[] | Promise<Finding[]>;
}

/** Asks for settings, and writes each down as soon as it is known to be good. */
export class Interview {
  readonly saved = new Set<string>();
  /** The settings as they stand: the environment, under this interview's answers. */
  readonly settings: Environment;
  private readonly overridden: string[];

  constructor(
    readonly dialogue: Dialogue,
    private readonly file: EnvFile,
    environment: Environment,
  ) {
    const inFile = file.values();
    this.settings = { ...environment };
    this.overridden = Object.keys(environment).filter((name) => environment[name] !== inFile[name]);
  }

  /** Empty when it is unset. */
  current(name: string): string {
    return this.settings[name]?.trim() ?? '';
  }

  async settle(question: Question): Promise<void> {
    this.save({ [question.name]: await this.ask(question) });
  }

  async ask(question: Question): Promise<string> {
    const { name, label, isSecret, isOptional, steps } = question;

    const present = this.current(name);
    const keepIt = `${name} is ${isSecret ? 'set' : present}. Keep it?`;
    let value = present && (await this.dialogue.confirm(keepIt, true)) ? present : '';
    if (value && (await this.passes(question, value))) return value;

    if (steps) this.dialogue.say('', ...steps, '');

    for (;;) {
      // A kept secret cannot be typed again, so Enter must not clear it.
      const isRetry = Boolean(value && (isSecret || !isOptional));
      const ifEmpty = isRetry
        ? ', or Enter to check the same again'
        : isOptional
          ? ', or Enter for none'
          : '';
      const pasted = readPasted(await this.dialogue.ask(`${label}${ifEmpty}`, { isSecret }));
      if (!pasted && isOptional && !isRetry) return '';

      value = pasted || value;
      if (value && (await this.passes(question, value))) return value;
    }
  }

  save(answers: Record<string, string>): void {
    const changed = Object.entries(answers).filter(([name, value]) => value !== this.current(name));
    if (changed.length === 0) return;

    this.file.set(Object.fromEntries(changed));

    for (const [name, value] of changed) {
      this.settings[name] = value;
      this.saved.add(name);

      if (this.overridden.includes(name)) {
        const detail = `It is also set in the environment, which wins over ${this.file.path}: unset it there.`;
        this.dialogue.say(findingLine({ verdict: 'warning', subject: name, detail }));
      }
    }
  }

  private async passes({ label, check }: Question, value: string): Promise<boolean> {
    const findings = /[\s\p{Cc}]/u.test(value)
      ? [refusal(label, 'That has a space in it: copy only the value itself.')]
      : await check(value);

    for (const finding of findings) this.dialogue.say(findingLine(finding));
    return !findings.some(isFailure);
  }
}

export function refusal(subject: string, detail: string): Finding {
  return { verdict: 'failure', subject, detail };
}
