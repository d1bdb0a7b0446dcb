import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { Avatar } from './avatar.js';
import { Composer } from './composer.js';
import { Guide } from './guide.js';
import { Messages } from './messages.js';
import type { Scene } from './scene.js';
import { Sidebar } from './sidebar.js';

export function renderPage(scene: Scene, draft = ''): string {
  return `<!doctype html>${renderToString(<Page scene={scene} draft={draft} />)}`;
}

/** The parts that change while the page is open, by the id of the element that holds each. */
export function renderLiveParts(scene: Scene): Record<'sidebar' | 'messages' | 'steps', string> {
  return {
    sidebar: renderToString(<Sidebar {...scene} />),
    messages: renderToString(<Messages {...scene} />),
    steps: renderToString(<Guide {...scene} />),
  };
}

function Page({ scene, draft }: { scene: Scene; draft: string }): VNode {
  const { person, channel, isInbox } = scene.seat;
  const title = isInbox ? 'Inbox' : channel ? `#${channel.name}` : 'Usher';

  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>{`${title} as ${person.user.name} · Usher playground`}</title>
        <link rel="icon" href="assets/icon.svg" />
        <link rel="stylesheet" href="assets/usher.css" />
        <link rel="stylesheet" href="assets/playground.css" />
        <link rel="stylesheet" href="assets/playground-messages.css" />
        <link rel="stylesheet" href="assets/playground-guide.css" />
        <script type="module" src="assets/playground.js" />
      </head>
      <body class="playground">
        <header class="sidebar">
          <p class="workspace">
            <img src="assets/icon.svg" alt="" />
            <span>
              {scene.workspace.name} <small>Usher playground</small>
            </span>
          </p>
          <div id="sidebar">
            <Sidebar {...scene} />
          </div>
          <p class="disclaimer">
            This is a playground, on its own file, <code>playground.db</code>. Nothing here reaches real
            people or real data.
          </p>
        </header>

        <main>
          <header class="conversation-title">
            <h1>{title}</h1>
            <form method="post" action="playground/dashboard" target="_blank" rel="noopener">
              <button class="button small" type="submit" name="as" value={person.user.externalId}>
                Open the dashboard
              </button>
            </form>
            <p>
              <Avatar person={person} />
              <span>
                You are <strong>{person.user.name}</strong>
              </span>
            </p>
          </header>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
          <div id="messages" role="log" aria-label="Messages" tabIndex={0}>
            <Messages {...scene} />
          </div>
          <noscript>
            <p class="alert">The playground needs JavaScript. Turn it on and reload the page.</p>
          </noscript>
          <Composer scene={scene} draft={draft} />
        </main>

        <aside class="guide" aria-label="Guide">
          <details id="guide" open>
            <summary>Usher in a minute</summary>
            <p class="hint">
              Click each step in turn. <code>/team help</code> has the rest.
            </p>
            <div id="steps">
              <Guide {...scene} />
            </div>
          </details>
        </aside>
      </body>
    </html>
  );
}
