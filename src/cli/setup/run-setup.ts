import { type Environment, readConfig } from '../../config.js';
import { SetupError } from '../../setup-error.js';
import { Dialogue, Interrupted, type Terminal } from './dialogue.js';
import { EnvFile } from './env-file.js';
import { Interview } from './interview.js';
import { setUpPublicUrl } from './set-up-public-url.js';

/** Walks an admin from nothing to a working bot. `environment` includes what the file holds. */
export async function runSetup(terminal: Terminal, path: string, environment: Environment): Promise<void> {
  const dialogue = new Dialogue(terminal);

  try {
    await conduct(new Interview(dialogue, new EnvFile(path), environment), path);
  } finally {
    dialogue.close();
  }
}

async function conduct(interview: Interview, path: string): Promise<void> {
  const { dialogue, saved } = interview;
  const outcome = () =>
    saved.size > 0 ? `Saved in ${path}: ${[...saved].join(', ')}.` : `${path} is unchanged.`;

  dialogue.say(`This connects Usher to your chat. Each answer is checked, then saved in ${path}.`, '');

  try {
    await askEverything(interview);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    throw new SetupError(`Stopped before the end. ${outcome()} Run \`usher setup\` again to carry on.`);
  }

  dialogue.say('', outcome());

  // Throws the mistakes in settings that were not asked about.
  const { slack, discord } = readConfig(interview.settings);
  const commands = [slack && '/team-invite in Slack', discord && '/invite in Discord'].filter(Boolean);
  dialogue.say(
    `Start Usher with \`usher serve\` or \`npm start\`, then type ${commands.join(' or ')}.`,
    'If anything fails, `usher doctor` says why.',
  );
}

async function askEverything(interview: Interview): Promise<void> {
  const platforms = await interview.dialogue.choose(
    'Which platform?',
    ['slack', 'discord', 'both'],
    inUse(interview),
  );
  await setUpPublicUrl(interview);

  if (platforms !== 'discord') await (await import('./set-up-slack.js')).setUpSlack(interview);
  if (platforms !== 'slack') await (await import('./set-up-discord.js')).setUpDiscord(interview);
}

function inUse(interview: Interview): 'slack' | 'discord' | 'both' | undefined {
  const hasSlack = interview.current('SLACK_BOT_TOKEN') || interview.current('SLACK_CLIENT_ID');
  if (interview.current('DISCORD_TOKEN')) return hasSlack ? 'both' : 'discord';

  return hasSlack ? 'slack' : undefined;
}
