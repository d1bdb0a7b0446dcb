import type { Finding } from '../../chat/finding.js';
import { PlatformError } from '../../chat/platform-error.js';
import { readApiUrls } from '../../config.js';
import { checkDiscord, findInstallUrl } from '../../discord/check-discord.js';
import type { DiscordSettings } from '../../discord/discord-settings.js';
import { SetupError } from '../../setup-error.js';
import { findingLine } from '../doctor/print-findings.js';
import type { Interview } from './interview.js';
import { publicUrl } from './set-up-public-url.js';
import { setUpSignIn } from './set-up-sign-in.js';

const TOKEN = 'Discord bot token';

export async function setUpDiscord(interview: Interview): Promise<void> {
  const address = publicUrl(interview);
  interview.dialogue.say('', 'Discord', '-------');

  await interview.settle({
    name: 'DISCORD_TOKEN',
    label: 'Bot token',
    isSecret: true,
    steps: [
      '1. Open https://discord.com/developers/applications and choose New Application.',
      '2. On its Bot page, turn on Server Members Intent, so that Usher hears who leaves.',
      '3. On the same page, choose Reset Token and copy the token.',
    ],
    check: (token) => check({ ...settingsOf(interview), token }, [TOKEN]),
  });

  // Before the install link, which asks for one more permission with it.
  if (address) {
    await setUpSignIn(interview, {
      platform: 'Discord',
      steps: ['The Client ID and Client Secret are on the OAuth2 page. Add this under Redirects there:'],
      redirectUrls: [`${address}/auth/discord/callback`],
      checkId: (id) => check({ ...settingsOf(interview), client: { id, secret: '' } }, ['Discord client id']),
    });
  }

  await install(interview, settingsOf(interview));
}

async function install({ dialogue }: Interview, settings: DiscordSettings): Promise<void> {
  const link = await findInstallUrl(settings).catch((error: unknown) => {
    if (!(error instanceof PlatformError)) throw error;
    throw new SetupError(
      `Discord did not answer (${error.message}). Your answers are saved: run \`usher setup\` again.`,
    );
  });
  dialogue.say(
    '',
    'This address adds the bot to a server. Then drag its role above the roles that it is to give.',
    '',
    link,
    '',
  );

  let question = 'Check the bot’s servers, once it is added?';
  while (await dialogue.confirm(question, true)) {
    const findings = (await checkDiscord(settings)).filter(
      ({ verdict, subject }) => verdict !== 'ok' || subject !== TOKEN,
    );
    dialogue.say(...findings.map(findingLine));
    if (findings.every(({ verdict }) => verdict === 'ok')) return;

    question = 'Check again?';
  }
}

/** A refused token fails every check. */
async function check(settings: DiscordSettings, subjects: string[]): Promise<Finding[]> {
  const findings = await checkDiscord(settings);
  return findings.filter(
    ({ verdict, subject }) => subjects.includes(subject) || (subject === TOKEN && verdict !== 'ok'),
  );
}

function settingsOf(interview: Interview): DiscordSettings {
  const [id, secret] = [interview.current('DISCORD_CLIENT_ID'), interview.current('DISCORD_CLIENT_SECRET')];

  return {
    token: interview.current('DISCORD_TOKEN'),
    client: id && secret ? { id, secret } : undefined,
    apiUrl: readApiUrls(interview.settings).discord,
  };
}
