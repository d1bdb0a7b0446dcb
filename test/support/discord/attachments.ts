import type { IncomingMessage, ServerResponse } from 'node:http';

interface Attachment {
  id: string;
  filename: string;
  size: number;
  url: string;
  content: Uint8Array;
}

/** Discord's file host. */
export class Attachments {
  origin = '';
  downloads = 0;
  readonly byId = new Map<string, Attachment>();

  /** Gives the id to enter in an attachment option. `claims` replace what Discord would say of the file. */
  upload(file: Uint8Array | string, claims: Partial<Attachment> = {}): string {
    const id = String(10n ** 18n + BigInt(this.byId.size));
    const content = Buffer.from(file);
    const url = `${this.origin}/attachments/${id}/people.csv?ex=1&hm=2`;

    this.byId.set(id, { id, filename: 'people.csv', size: content.length, url, content, ...claims });
    return id;
  }

  serve(request: IncomingMessage, response: ServerResponse): void {
    const attachment = this.byId.get(request.url?.split('/')[2] ?? '');
    this.downloads += 1;
    response.writeHead(attachment ? 200 : 404).end(attachment?.content);
  }
}
