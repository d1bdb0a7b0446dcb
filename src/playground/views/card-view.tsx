import type { ComponentChild, VNode } from 'preact';
import type { Block, Card, Line, Span } from '../../chat/cards.js';
import { plainSpan } from '../../chat/plain-text.js';
import type { Directory } from '../directory.js';

export function CardView({ card, directory }: { card: Card; directory: Directory }): VNode {
  return (
    <div class={`card ${card.tone}`}>
      {card.title && <h2>{card.title}</h2>}
      {card.blocks.map((block) => renderBlock(block, directory))}
    </div>
  );
}

function renderBlock(block: Block, directory: Directory): VNode {
  const renderLine = (line: Line) => line.map((span) => renderSpan(span, directory));

  switch (block.kind) {
    case 'text':
      return <p>{renderLine(block.line)}</p>;
    case 'note':
      return <p class="hint">{renderLine(block.line)}</p>;
    case 'list':
      return (
        <ul>
          {block.lines.map((line) => (
            <li>{renderLine(line)}</li>
          ))}
        </ul>
      );
    case 'copy':
      return (
        <p class="copy-row">
          <code class="copy">{block.text}</code>
          <CopyButton text={block.text} />
        </p>
      );
    case 'buttons':
      return (
        <div class="card-buttons">
          {block.buttons.map(({ label, action, style }) => (
            <button type="button" class={`button small ${style ?? ''}`} data-action={action}>
              {label}
            </button>
          ))}
        </div>
      );
  }
}

function renderSpan(span: Span, directory: Directory): ComponentChild {
  if (typeof span === 'string') return span;

  switch (span.kind) {
    case 'strong':
      return <strong>{span.text}</strong>;
    case 'code':
      return <code>{span.text}</code>;
    case 'link':
      return (
        <>
          <a href={span.url} target="_blank" rel="noreferrer">
            {span.url}
          </a>
          <CopyButton text={span.url} />
        </>
      );
    case 'time':
      return (
        <time dateTime={span.at.toISOString()} data-precision={span.precision}>
          {plainSpan(span)}
        </time>
      );
    case 'channel':
      return <span class="mention">#{directory.channel(span.externalId)?.name ?? span.externalId}</span>;
  }
}

export function CopyButton({ text }: { text: string }): VNode {
  return (
    <button type="button" class="button tiny" data-copy={text}>
      Copy
    </button>
  );
}
