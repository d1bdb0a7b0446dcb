import { pino } from 'pino';
import type { Finding } from '../../chat/finding.js';
import { type Config, type Environment, readConfig } from '../../config.js';
import { SetupError } from '../../setup-error.js';
import { checkAssistant } from './check-assistant.js';
import { checkDatabase } from './check-database.js';
import { checkMail } from './check-mail.js';
import { checkPublicAddress } from './check-public-address.js';
import { checkRedis } from './check-redis.js';
import { checkTeams } from './check-teams.js';

const SUBJECT = 'Settings';

/** Checks a whole instance. It migrates nothing and takes no commands, so Usher may be running meanwhile. */
export async function examine(environment: Environment): Promise<Finding[]> {
  let config: Config;
  try {
    config = readConfig(environment);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return error.message.split('\n').map((detail) => ({ verdict: 'failure', subject: SUBJECT, detail }));
  }

  const database = await checkDatabase(config);
  if (config.playground !== 'off')
    return [checkSettings(config), database, ...(await checkAssistant(config))];

  const log = pino({ level: 'silent' });
  const { slack, discord } = config;
  const others = await Promise.all([
    checkRedis(config),
    slack ? (await import('../../slack/check-slack.js')).checkSlack(slack, log) : [],
    discord ? (await import('../../discord/check-discord.js')).checkDiscord(discord) : [],
    database.verdict === 'ok' ? checkTeams(config, log) : [],
    checkMail(config),
    checkAssistant(config),
    checkPublicAddress(config),
  ]);

  return [checkSettings(config), database, ...others.flat()];
}

function checkSettings({ slack, discord, playground }: Config): Finding {
  if (slack || discord) return { verdict: 'ok', subject: SUBJECT, detail: 'All are valid.' };

  const effect = playground === 'off' ? 'Usher has no chat commands' : 'Usher runs its playground';
  return {
    verdict: 'warning',
    subject: SUBJECT,
    detail: `No platform is set, so ${effect}. Run \`usher setup\`.`,
  };
}
