import { z } from 'zod';
import type { ChatWorkspace, Credentials } from '../chat/platform.js';
import type { Directory } from './directory.js';

const memberIdsByChannel = z.record(z.string(), z.array(z.string()));

/**
 * Keeps who is in each channel beside Usher's own records. Otherwise a restart would look as if everyone had
 * chosen to leave.
 */
export class KeptChannels {
  private credentials: Credentials | null = null;
  private latestSave: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: ChatWorkspace,
    private readonly directory: Directory,
  ) {}

  /** Reads only at the first start: after that, memory has the latest. */
  async open(credentials: Credentials): Promise<void> {
    const isFirstStart = this.credentials === null;
    this.credentials = credentials;

    const kept = isFirstStart && (await credentials.find(this.workspace.externalId));
    if (!kept) return;

    for (const [id, memberIds] of Object.entries(memberIdsByChannel.parse(JSON.parse(kept)))) {
      const channel = this.directory.channel(id);
      if (channel) channel.memberIds = new Set(memberIds);
    }
  }

  /** One at a time, so that an old list never overwrites a newer one. */
  async save(): Promise<void> {
    const write = () => {
      const entries = this.directory.channels.map(({ id, memberIds }) => [id, [...memberIds]]);
      return this.credentials?.save(this.workspace, JSON.stringify(Object.fromEntries(entries)));
    };

    this.latestSave = this.latestSave.then(write, write);
    await this.latestSave;
  }
}
