import { Command } from 'commander';
import { SetupError } from '../setup-error.js';

export function manifestCommand(): Command {
  return new Command('manifest')
    .description('print the manifest of the Slack app')
    .option('--prefix <prefix>', 'start each command’s name with this, where another app has the names')
    .option('--public-url <url>', 'have Slack call this address, in place of Socket Mode')
    .action(async (options: { prefix?: string; publicUrl?: string }) => {
      const { slackManifestYaml } = await import('../slack/manifest.js');

      try {
        process.stdout.write(slackManifestYaml(options));
      } catch (error) {
        throw new SetupError((error as Error).message);
      }
    });
}
