import { Command } from 'commander';
import type { App } from '../app.js';
import { type Config, readConfig, readEnvironment } from '../config.js';
import { requireSplittable } from '../parts.js';
import { startLean } from './start-lean.js';

/** Under the 30 s that service managers usually allow. A job cut short runs again at the next start. */
const MAX_STOP_MS = 25_000;

export function serveCommand(): Command {
  return new Command('serve')
    .description('run the bot, its pages and its jobs')
    .option('--only <parts>', 'run only some of http, chat and jobs, with commas between')
    .option('--playground', 'run the playground, on its own data, whatever else is configured')
    .action(serve);
}

async function serve(flags: { playground?: boolean; only?: string }): Promise<void> {
  const config = readConfig(readEnvironment(), flags);
  if (flags.only !== undefined) requireSplittable(config);

  startLean();
  const { createApp } = await import('../app.js');
  const app = await createApp(config);

  // Not `once`: npm passes on a Ctrl-C that the terminal has already sent, and the second would end the drain.
  const stopRequested = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));

  const started = app.start().then((address) => greet(app, config, address));
  await Promise.race([started, stopRequested]);
  await stopRequested;

  setTimeout(() => {
    app.log.warn('Stopping took too long. Unfinished jobs run at the next start.');
    process.exit(1);
  }, MAX_STOP_MS).unref();

  await app.stop();
  process.exit(0);
}

async function greet({ core, site, log }: App, config: Config, address: string): Promise<void> {
  if (config.playground !== 'off') {
    console.log(
      `\nThis is Usher’s playground, with sample people and its own data. Open\n\n  ${site.baseUrl}/playground\n`,
    );
    return;
  }

  // Printed rather than logged, since logs are shipped to other places and this is a secret.
  const secret =
    config.parts.http && (await (await import('../accounts/first-admin.js')).offerFirstAdmin(core));
  if (secret)
    console.error(`This Usher has no admin yet. To become it, open ${site.baseUrl}/setup/${secret}`);

  if (!config.parts.http && !config.publicUrl)
    log.warn('This process serves no pages and has no PUBLIC_URL, so its messages carry no links.');

  log.info(`Usher is listening on ${address}`);
}
