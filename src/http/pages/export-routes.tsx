import type { FastifyInstance } from 'fastify';
import type { VNode } from 'preact';
import { LIST_NAMES } from '../../core/exports/export-list.js';
import { type OfferedExport, spendExportTicket, viewExportTicket } from '../../core/exports/export-ticket.js';
import { sendCsv } from '../send-csv.js';
import type { ServerParts } from '../server-parts.js';
import { forLink, type OneTimeLink } from './for-link.js';
import { Form } from './form.js';
import { sendPage } from './send-page.js';
import { Emblem, Sheet } from './sheet.js';

/** The link that `/team export` gives. Only its button downloads, so a link preview gets nothing and spends nothing. */
export function exportRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const link: OneTimeLink<OfferedExport> = {
    view: (secret) => viewExportTicket(core, secret),
    cure: 'An admin of the team gets a new one by asking for the export again in chat.',
    wayBack: { path: '/', label: 'Go to Usher' },
  };

  server.get(
    '/export/:secret',
    forLink(parts, link, async (offer, _secret, reply) => sendPage(reply, site, <ExportPage {...offer} />)),
  );
  server.post(
    '/export/:secret',
    forLink(parts, link, async (_offer, secret, reply) =>
      sendCsv(reply, await spendExportTicket(core, secret)),
    ),
  );
}

function ExportPage({ team, list }: OfferedExport): VNode {
  return (
    <Sheet title="Your export">
      <Emblem>↓</Emblem>
      <h1>Your export is ready</h1>
      <p class="lead">
        The {LIST_NAMES[list]} of <strong>{team.name}</strong>, as a CSV file that opens in any spreadsheet.
      </p>
      <Form>
        <button class="button primary" type="submit">
          Download
        </button>
      </Form>
      <p class="hint">
        The button works once. The file has people’s addresses, and the download goes on the audit trail.
      </p>
    </Sheet>
  );
}
