import { Refusal } from '../../core/refusal.js';
import { printable } from '../printable.js';
import { Dialogue, Interrupted } from '../setup/dialogue.js';
import type { Shell } from '../shell.js';

export interface Consent {
  yes?: boolean;
}

/** For what cannot be undone: a script must say `--yes`. `deed` completes "This would …". */
export async function requireConsent(shell: Shell, consent: Consent, deed: string): Promise<void> {
  if (!consent.yes && !shell.stdin.isTTY)
    throw new Refusal('forbidden', `This would ${deed}: add --yes to go ahead.`);

  await askAtTerminal(shell, consent, deed);
}

/** For taking access away, which a script must be able to do at once. */
export async function askAtTerminal({ stdin, stderr }: Shell, { yes }: Consent, deed: string): Promise<void> {
  if (yes || !stdin.isTTY) return;

  const dialogue = new Dialogue({ input: stdin, output: stderr });
  try {
    if (await dialogue.confirm(printable(`This will ${deed}. Go ahead?`), false)) return;
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    dialogue.close();
  }

  throw new Refusal('forbidden', 'Nothing was changed.');
}
