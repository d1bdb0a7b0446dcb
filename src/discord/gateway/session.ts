import { once } from 'node:events';
import { type Client, Events } from 'discord.js';
import type { DiscordSettings } from '../discord-settings.js';
import { closableShards } from './closable-shards.js';
import { createClient } from './create-client.js';
import { GatewayClosed } from './diagnose.js';

/**
 * One client, from login until it is lost. discord.js gets one try at resuming a dropped socket:
 * it would go on trying twice a second, so after that the session ends and `Connection` backs off.
 */
export class Session {
  readonly client: Client;
  private readonly ending = new AbortController();
  private readonly connectedShards = new Set<number>();
  private readonly resumingShards = new Set<number>();

  constructor(
    private readonly settings: DiscordSettings,
    readonly hearsMembers: boolean,
  ) {
    this.client = createClient(
      settings,
      hearsMembers,
      { buildStrategy: closableShards(this.signal) },
      this.signal,
    );

    this.client
      .on(Events.ShardReady, (shardId) => this.markConnected(shardId))
      .on(Events.ShardResume, (shardId) => this.markConnected(shardId))
      .on(Events.ShardDisconnect, ({ code }) => this.end(new GatewayClosed(code)))
      .on(Events.ShardReconnecting, (shardId) => {
        if (this.connectedShards.delete(shardId)) this.resumingShards.add(shardId);
        else this.end(new Error('the gateway closed the connection'));
      });
  }

  /** Aborted, with the cause as its reason, when the session ends. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  get isResuming(): boolean {
    return this.resumingShards.size > 0;
  }

  /** Gives the application's id. */
  logIn(): Promise<string> {
    return new Promise((resolve, reject) => {
      this.signal.addEventListener('abort', () => reject(this.signal.reason));
      this.client.once(Events.ClientReady, (client) => resolve(client.application.id));
      this.client.login(this.settings.token).catch((error) => this.end(error));
    });
  }

  async ended(): Promise<void> {
    if (!this.signal.aborted) await once(this.signal, 'abort');
  }

  /** The first cause given is the one kept. */
  end(cause: unknown): void {
    this.ending.abort(cause);
  }

  private markConnected(shardId: number): void {
    this.connectedShards.add(shardId);
    this.resumingShards.delete(shardId);
  }
}
