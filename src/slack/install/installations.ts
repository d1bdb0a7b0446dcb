import { WebClient } from '@slack/web-api';
import type { Logger } from 'pino';
import type { Credentials } from '../../chat/platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import { clientOptions } from '../client-options.js';
import { SetupError } from '../slack-errors.js';
import type { SlackSettings } from '../slack-settings.js';
import { identifyBot } from './identify-bot.js';
import type { Installation } from './installation.js';
import { StoredInstallations } from './stored-installations.js';

/** The workspaces that Usher holds a token for: SLACK_BOT_TOKEN's, and those that installed the app by OAuth. */
export class Installations {
  /** SLACK_BOT_TOKEN's, once Slack has said whose that is. */
  configured?: Installation;
  stored?: StoredInstallations;

  private readonly clients = new Map<string, WebClient>();

  constructor(
    private readonly settings: SlackSettings,
    private readonly log: Logger,
  ) {}

  keepIn(credentials: Credentials): void {
    const { client, apiUrl } = this.settings;
    if (!client) return;

    const api = new WebClient(undefined, clientOptions(apiUrl, this.log));
    this.stored = new StoredInstallations(credentials, client, api, this.log);
  }

  async identifyConfigured(stopped: AbortSignal): Promise<void> {
    const { botToken, apiUrl, client } = this.settings;
    if (!botToken || this.configured) return;

    try {
      const identity = await identifyBot(botToken, clientOptions(apiUrl, this.log, stopped));
      if (identity.scopeWarning) this.log.warn(identity.scopeWarning);
      this.configured = identity.installation;
    } catch (error) {
      // One workspace's dead token must not shut out the others.
      if (!(error instanceof SetupError && client)) throw error;
      this.log.error(error.message);
    }
  }

  /** Of two tokens for one workspace, the one that Slack vouched for last. */
  async find(workspaceId: string): Promise<Installation | null> {
    const stored = (await this.stored?.find(workspaceId)) ?? null;
    if (this.configured?.workspaceId !== workspaceId) return stored;

    return stored && stored.installedAt >= this.configured.installedAt ? stored : this.configured;
  }

  async get(workspaceId: string): Promise<Installation> {
    return (await this.find(workspaceId)) ?? this.refuse(workspaceId);
  }

  async clientFor(workspaceId: string): Promise<WebClient> {
    const found = await this.get(workspaceId);
    const fresh = this.stored ? await this.stored.freshen(found) : found;
    const { botToken } = fresh ?? this.refuse(workspaceId);

    const known = this.clients.get(workspaceId);
    if (known?.token === botToken) return known;

    const client = new WebClient(botToken, clientOptions(this.settings.apiUrl, this.log));
    this.clients.set(workspaceId, client);
    return client;
  }

  private refuse(workspaceId: string): never {
    this.clients.delete(workspaceId);

    const { botToken, client } = this.settings;
    const mayBeOurs = (botToken && !this.configured) || (client && !this.stored);

    throw mayBeOurs
      ? new PlatformError('unavailable', 'Usher is not connected to Slack')
      : new PlatformError('rejected', `Usher has no token for the Slack workspace ${workspaceId}`);
  }
}
