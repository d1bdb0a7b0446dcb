import { Command } from 'commander';
import { readConfig, readEnvironment } from '../config.js';

/** Under the 30 s that service managers usually allow. A job cut short runs again at the next start. */
const MAX_STOP_MS = 25_000;

export function serveCommand(): Command {
  return new Command('serve')
    .description('run the bot, its pages and its jobs')
    .option('--playground', 'run the playground, on its own data, whatever else is configured')
    .action(serve);
}

async function serve(flags: { playground?: boolean }): Promise<void> {
  const config = readConfig(readEnvironment(), flags);
  const { createApp } = await import('../app.js');
  const app = await createApp(config);

  // Not `once`: npm passes on a Ctrl-C that the terminal has already sent, and the second would end the drain.
  const stopRequested = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));

  const started = app.start().then((address) => {
    if (config.playground === 'off') app.log.info(`Usher is listening on ${address}`);
    else
      console.log(
        `\nThis is Usher’s playground, with sample people and its own data. Open\n\n  ${app.site.baseUrl}/playground\n`,
      );
  });
  await Promise.race([started, stopRequested]);
  await stopRequested;

  setTimeout(() => {
    app.log.warn('Stopping took too long. Unfinished jobs run at the next start.');
    process.exit(1);
  }, MAX_STOP_MS).unref();

  await app.stop();
  process.exit(0);
}
