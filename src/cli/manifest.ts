import { Command } from 'commander';
import { SetupError } from '../setup-error.js';
import type { ManifestOptions } from '../slack/manifest.js';

export function manifestCommand(): Command {
  return new Command('manifest')
    .description('print the manifest of the Slack app')
    .option('--prefix <prefix>', 'start each command’s name with this, where another app has the names')
    .option('--public-url <url>', 'have Slack call this address, in place of Socket Mode')
    .option('--socket-mode', 'keep Socket Mode, and use --public-url only for installs and sign-ins')
    .option('--rotate-tokens', 'have tokens expire and be refreshed; Slack cannot turn this off again')
    .action(async (options: ManifestOptions) => {
      const { slackManifestYaml } = await import('../slack/manifest.js');

      try {
        process.stdout.write(slackManifestYaml(options));
      } catch (error) {
        throw new SetupError((error as Error).message);
      }
    });
}
