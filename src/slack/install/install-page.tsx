import type { FastifyReply } from 'fastify';
import { renderToString } from 'preact-render-to-string';
import { INSTALL_PATH } from '../manifest.js';

const OUTCOMES = {
  installed: {
    status: 200,
    heading: 'Usher is installed',
    lead: 'Go back to Slack and open Usher under Apps, where you can make your first invite.',
    offersRetry: false,
  },
  cancelled: {
    status: 200,
    heading: 'Nothing was installed',
    lead: 'The install was cancelled in Slack, and your workspace is as it was.',
    offersRetry: true,
  },
  stale: {
    status: 400,
    heading: 'This install cannot be finished',
    lead: 'It was started in another browser or over ten minutes ago, or it was finished already.',
    offersRetry: true,
  },
  refused: {
    status: 400,
    heading: 'Slack did not confirm the install',
    lead: 'Start again. If it keeps happening, ask whoever runs this Usher to look at its log.',
    offersRetry: true,
  },
  not_allowed: {
    status: 403,
    heading: 'This workspace may not use this Usher',
    lead: 'Usher kept nothing. Ask whoever runs it to allow your workspace, or remove the app under Manage apps in Slack.',
    offersRetry: false,
  },
  organisation: {
    status: 400,
    heading: 'Choose one workspace',
    lead: 'Usher is installed in each workspace by itself, not across an organisation.',
    offersRetry: true,
  },
  unavailable: {
    status: 503,
    heading: 'The install did not finish',
    lead: 'Usher could not complete it just now. Start again in a minute.',
    offersRetry: true,
  },
};

export type InstallOutcome = keyof typeof OUTCOMES;

/** Has the markup of http/pages/sheet.tsx, which an adapter may not import. */
export function sendInstallPage(
  reply: FastifyReply,
  basePath: string,
  outcome: InstallOutcome,
): FastifyReply {
  const { status, heading, lead, offersRetry } = OUTCOMES[outcome];
  const isInstalled = outcome === 'installed';
  const icon = `${basePath}/assets/icon.svg`;

  const html = renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${heading} · Usher`}</title>
        <link rel="icon" href={icon} />
        <link rel="stylesheet" href={`${basePath}/assets/usher.css`} />
      </head>
      <body class="page">
        <main class="sheet">
          <p class="brand">
            <img src={icon} alt="" width={20} height={20} />
            Usher
          </p>
          <div class={isInstalled ? 'emblem success' : 'emblem dead'} aria-hidden="true">
            {isInstalled ? '✓' : '!'}
          </div>
          <h1>{heading}</h1>
          <p class="lead">{lead}</p>
          {offersRetry && (
            <p>
              <a href={basePath + INSTALL_PATH}>Start the install again</a>
            </p>
          )}
        </main>
      </body>
    </html>,
  );

  return reply.code(status).type('text/html; charset=utf-8').send(`<!doctype html>${html}`);
}
