import type { VNode } from 'preact';
import type { ApiKey } from '../../../store/store.js';
import { Field } from '../fields.js';
import { Fold, Form, RefusalAlert } from '../form.js';
import { Link } from '../link.js';
import { Moment } from '../moment.js';
import { Sheet } from '../sheet.js';
import type { Refusals } from './account-view.js';

export function ApiKeys({ apiKeys, refusals }: { apiKeys: ApiKey[]; refusals: Refusals }): VNode {
  return (
    <section>
      <h2>API keys</h2>
      <p class="hint">
        A key lets a program act as you, through <Link to="/docs">the API</Link>.
      </p>
      {refusals.keys && <RefusalAlert refusal={refusals.keys.refusal} />}
      {apiKeys.length > 0 && (
        <ul class="rows">
          {apiKeys.map(({ id, name, lastUsedAt }) => (
            <li key={id}>
              <div>
                <strong>{name}</strong>
                <p class="hint">
                  {lastUsedAt ? (
                    <>
                      Used <Moment at={lastUsedAt} />
                    </>
                  ) : (
                    'Never used'
                  )}
                </p>
              </div>
              <Form to={`/account/api-keys/${id}/delete`}>
                <button class="button danger" type="submit" aria-label={`Delete: ${name}`}>
                  Delete
                </button>
              </Form>
            </li>
          ))}
        </ul>
      )}
      <Fold summary="Make an API key" isOpen={Boolean(refusals['new-key'])}>
        <Form to="/account/api-keys" class="fields" refused={refusals['new-key']}>
          <Field label="What is it for?" name="name" autocomplete="off" />
          <button class="button" type="submit">
            Make the key
          </button>
        </Form>
      </Fold>
    </section>
  );
}

export function NewKeyPage({ name, secret }: { name: string; secret: string }): VNode {
  return (
    <Sheet title="Your API key">
      <h1>Copy your API key</h1>
      <p class="lead">
        Usher cannot show <strong>{name}</strong> again. Whoever holds it acts as you.
      </p>
      <code class="copy">{secret}</code>
      <p class="hint">
        Send it as <code>Authorization: Bearer …</code>
      </p>
      <Link class="button" to="/account">
        Back to your account
      </Link>
    </Sheet>
  );
}
