import { readConfig } from '../../config.js';
import { SetupError } from '../../setup-error.js';
import { type Interview, refusal } from './interview.js';

export async function setUpPublicUrl(interview: Interview): Promise<void> {
  await interview.settle({
    name: 'PUBLIC_URL',
    label: 'Public address',
    isOptional: true,
    steps: [
      'With a public address, like https://usher.example.com, invites are web links.',
      'Without one, people accept them in chat.',
    ],
    check(value) {
      try {
        readConfig({ PUBLIC_URL: value });
        return [];
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        return [refusal('Public address', error.message)];
      }
    },
  });
}

/** Empty when there is none. */
export function publicUrl(interview: Interview): string {
  return interview.current('PUBLIC_URL').replace(/\/+$/, '');
}
