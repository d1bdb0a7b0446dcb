import { PassThrough, type Readable } from 'node:stream';

/** Tells open pages, by server-sent events, to look again. The events carry nothing that was said. */
export class ChangeFeed {
  private readonly streams = new Set<PassThrough>();

  subscribe(): Readable {
    const stream = new PassThrough();
    this.streams.add(stream);
    stream.on('close', () => this.streams.delete(stream));

    stream.write('data: connected\n\n');
    return stream;
  }

  announce(): void {
    for (const stream of this.streams) {
      // A reader who is behind has an event waiting already, and one is enough.
      if (!stream.writableNeedDrain) stream.write('data: changed\n\n');
    }
  }

  endAll(): void {
    for (const stream of this.streams) stream.end();
    this.streams.clear();
  }
}
