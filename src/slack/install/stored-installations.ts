import { setTimeout as pause } from 'node:timers/promises';
import type { WebClient } from '@slack/web-api';
import type { Logger } from 'pino';
import type { Credentials } from '../../chat/platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import { toPlatformError } from '../slack-errors.js';
import type { SlackClient } from '../slack-settings.js';
import { type Installation, readInstallation, readTokens } from './installation.js';

const REFRESH_AHEAD_MS = 2 * 60 * 60_000;
/** How long to wait for another process's new token, when the old one has expired. */
const LOOK_EVERY_MS = 100;
const MOST_LOOKS = 20;

/** The workspaces that installed the app by OAuth. Read afresh each time, since other processes change them too. */
export class StoredInstallations {
  private readonly refreshing = new Map<string, Promise<Installation | null>>();
  /** By the refresh token that was spent on them. Slack will not issue these again, so a failed save keeps them. */
  private readonly unsaved = new Map<string, Installation>();

  constructor(
    private readonly credentials: Credentials,
    private readonly client: SlackClient,
    private readonly api: WebClient,
    private readonly log: Logger,
  ) {}

  async find(workspaceId: string): Promise<Installation | null> {
    return readInstallation(await this.credentials.find(workspaceId));
  }

  /** `false` for a workspace that may not use this instance. */
  save(installation: Installation): Promise<boolean> {
    const { workspaceId: externalId, workspaceName: name } = installation;
    return this.credentials.save({ platform: 'slack', externalId, name }, JSON.stringify(installation));
  }

  /** The same installation, with a token that is good for a while. `null` if it is gone meanwhile. */
  async freshen(installation: Installation): Promise<Installation | null> {
    if (!expiresWithin(installation, REFRESH_AHEAD_MS)) return installation;

    const { workspaceId } = installation;
    const refresh =
      this.refreshing.get(workspaceId) ??
      this.refresh(workspaceId).finally(() => this.refreshing.delete(workspaceId));

    this.refreshing.set(workspaceId, refresh);
    return refresh;
  }

  private async refresh(workspaceId: string): Promise<Installation | null> {
    try {
      for (let looks = 0; ; looks++) {
        const current = await this.find(workspaceId);
        if (!current?.rotation || !expiresWithin(current, REFRESH_AHEAD_MS)) return current;

        const unsaved = this.unsaved.get(current.rotation.refreshToken);
        if (unsaved) return await this.keep(unsaved, current.rotation.refreshToken);
        if (await this.credentials.hold(workspaceId)) return await this.renew(workspaceId);

        // Another process is renewing it.
        if (!expiresWithin(current, 0)) return current;
        if (looks === MOST_LOOKS) throw new PlatformError('unavailable', 'another process is renewing it');
        await pause(LOOK_EVERY_MS);
      }
    } catch (error) {
      const { message, retryAfterMs } = toPlatformError(error);
      this.log.warn({ workspaceId, cause: message }, 'A Slack token could not be refreshed');

      // The old token serves until it expires.
      const current = await this.find(workspaceId);
      if (!current || !expiresWithin(current, 0)) return current;

      throw new PlatformError('unavailable', `The Slack token has expired (${message})`, retryAfterMs);
    }
  }

  /** Once the refresh token is spent, only saving lets go of the credentials, so that no other process spends it again. */
  private async renew(workspaceId: string): Promise<Installation | null> {
    let isSpent = false;

    try {
      // Another process may have finished just before this one took hold.
      const before = await this.find(workspaceId);
      if (!before?.rotation || !expiresWithin(before, REFRESH_AHEAD_MS)) return before;

      const { refreshToken } = before.rotation;
      const renewed = { ...before, ...(await this.exchange(refreshToken)) };
      isSpent = true;

      this.unsaved.set(refreshToken, renewed);
      return await this.keep(renewed, refreshToken);
    } finally {
      if (!isSpent) await this.credentials.letGo(workspaceId);
    }
  }

  private async keep(renewed: Installation, spentToken: string): Promise<Installation | null> {
    // An uninstall or a reinstall in the meantime stands.
    const current = await this.find(renewed.workspaceId);
    const isSameInstall = current?.installedAt === renewed.installedAt;
    if (isSameInstall) await this.save(renewed);

    this.unsaved.delete(spentToken);
    return isSameInstall ? renewed : current;
  }

  private async exchange(refreshToken: string): Promise<ReturnType<typeof readTokens>> {
    return readTokens(
      await this.api.oauth.v2.access({
        client_id: this.client.id,
        client_secret: this.client.secret,
        grant_type: 'refresh_token',
        refresh_token: refreshToken,
      }),
    );
  }
}

function expiresWithin({ rotation }: Installation, milliseconds: number): boolean {
  return rotation !== undefined && rotation.expiresAt <= Date.now() + milliseconds;
}
