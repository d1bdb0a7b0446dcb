import { SimpleShardingStrategy, type WebSocketOptions } from 'discord.js';

type BuildStrategy = NonNullable<WebSocketOptions['buildStrategy']>;
type Socket = { on(event: 'error', listener: () => void): void; terminate(): void };

const CLOSE_HANDSHAKE_MS = 1000;

/**
 * Makes `Client.destroy` final. Left alone, a shard that is destroyed while it reconnects goes on
 * dialling for ever, and one destroyed while it dials leaves a socket whose next error ends the process.
 */
export function closableShards(closed: AbortSignal): BuildStrategy {
  return (manager) => {
    // A shard asks for its session before each dial, so an answer that never comes parks it.
    const { retrieveSessionInfo } = manager.options;
    manager.options.retrieveSessionInfo = (shardId) =>
      closed.aborted ? new Promise(() => {}) : retrieveSessionInfo(shardId);

    return new SocketEndingStrategy(manager);
  };
}

class SocketEndingStrategy extends SimpleShardingStrategy {
  override async destroy(options?: Parameters<SimpleShardingStrategy['destroy']>[0]): Promise<void> {
    const shards: Map<number, { connection: Socket | null }> = Reflect.get(this, 'shards');
    const sockets = [...shards.values()].flatMap((shard) => shard.connection ?? []);
    for (const socket of sockets) socket.on('error', () => {});

    const endSockets = () => {
      for (const socket of sockets) socket.terminate();
    };
    const impatience = setTimeout(endSockets, CLOSE_HANDSHAKE_MS);

    await super.destroy(options);
    clearTimeout(impatience);
    endSockets();
  }
}
