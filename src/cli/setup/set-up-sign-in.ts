import { type Interview, type Question, refusal } from './interview.js';

interface SignIn {
  platform: 'Slack' | 'Discord';
  /** Where to find the client's id and secret, and to register the addresses that follow. */
  steps: string[];
  redirectUrls: string[];
  checkId: Question['check'];
}

/** The client id and secret behind "Continue with …" on a link's page. */
export async function setUpSignIn(interview: Interview, signIn: SignIn): Promise<void> {
  const { platform, steps, redirectUrls, checkId } = signIn;
  const idName = `${platform.toUpperCase()}_CLIENT_ID`;
  const secretName = `${platform.toUpperCase()}_CLIENT_SECRET`;

  interview.dialogue.say('');
  const offer = `Set up "Continue with ${platform}" for links’ pages?`;
  if (!interview.current(secretName) && !(await interview.dialogue.confirm(offer, false))) return;

  // Shown even when the client is kept, since the public address may have changed.
  interview.dialogue.say(...steps, ...redirectUrls.map((url) => `  ${url}`), '');

  const id = await interview.ask({ name: idName, label: 'Client ID', check: checkId });
  const secret = await interview.ask({
    name: secretName,
    label: 'Client Secret',
    isSecret: true,
    check: (value) => {
      const isAnother =
        value === id ||
        Object.entries(interview.settings).some(
          ([name, held]) => held === value && name !== secretName && name.startsWith(platform.toUpperCase()),
        );
      return isAnother
        ? [refusal('Client Secret', 'That is a value that you gave before: copy the Client Secret.')]
        : [];
    },
  });

  // Together, since Usher does not start with one alone.
  interview.save({ [idName]: id, [secretName]: secret });
}
