import type { VNode } from 'preact';
import { usePath } from './send-page.js';
import { Emblem, Sheet } from './sheet.js';

export interface WayBack {
  path: string;
  label: string;
}

interface DeadEndProps {
  heading: string;
  message: string;
  wayBack?: WayBack;
}

export function DeadEndPage({ heading, message, wayBack }: DeadEndProps): VNode {
  const href = usePath(wayBack?.path ?? '');

  return (
    <Sheet title={heading}>
      <Emblem tone="dead">!</Emblem>
      <h1>{heading}</h1>
      <p class="lead">{message}</p>
      {wayBack && (
        <a class="button" href={href}>
          {wayBack.label}
        </a>
      )}
    </Sheet>
  );
}
