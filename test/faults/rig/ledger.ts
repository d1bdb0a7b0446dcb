import type { Answer } from './callers.js';
import type { Person } from './scene.js';

/** `no` holds until something is asked that may have had an effect. `yes` is Usher's word, and is never asked again. */
type Standing = 'no' | 'maybe' | 'yes';

export type Step = 'invite' | 'join' | 'removal';

/** Each person joins at most once and goes at most once, so the answers settle where they must end up. */
export type Entry = Person & Record<Step, Standing> & { hasDeparted?: boolean; inviteToken?: string };

/** What the callers were told, kept apart from Usher. */
export class Ledger {
  readonly entries: Entry[] = [];
  readonly answers = { done: 0, refused: 0, unavailable: 0, silence: 0, fault: 0 };
  readonly faults: string[] = [];
  /** The most people who were surely on the team at one time. */
  peak = 0;

  open(person: Person) {
    const entry: Entry = { ...person, invite: 'no', join: 'no', removal: 'no' };
    this.entries.push(entry);
    return entry;
  }

  acknowledged(step: Step) {
    return this.entries.filter((entry) => entry[step] === 'yes').length;
  }

  count(answer: Answer) {
    this.answers[answer.verdict] += 1;
    if (answer.verdict === 'fault') this.faults.push(answer.text);
    return answer;
  }

  async record(entry: Entry, step: Step, ask: () => Promise<Answer>) {
    const before = entry[step];
    entry[step] = 'maybe';

    const answer = this.count(await ask());
    if (answer.verdict === 'done') entry[step] = 'yes';
    else if (answer.verdict === 'refused' || /nothing changed|changed nothing/i.test(answer.text))
      entry[step] = before;

    const members = this.entries.filter(({ join, removal }) => join === 'yes' && removal === 'no');
    this.peak = Math.max(this.peak, members.length);
    return answer;
  }
}
