import type { VNode } from 'preact';

/** As much of JSON Schema as the page reads. */
export interface Schema {
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

/** The fields of an object, or of a list's items, and theirs in turn. */
export function Fields({
  schema,
  marksRequired,
}: {
  schema?: Schema;
  marksRequired?: boolean;
}): VNode | null {
  const { properties = {}, required = [] } = schema?.items ?? schema ?? {};
  if (Object.keys(properties).length === 0) return null;

  return (
    <dl>
      {Object.entries(properties).map(([name, field]) => (
        <div>
          <dt>{name}</dt>
          <dd>
            <span class="hint">
              {typeOf(field)}
              {marksRequired && required.includes(name) && <strong> · required</strong>}
            </span>
            {field.description && <p>{field.description}</p>}
            <Fields schema={field} marksRequired={marksRequired} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function typeOf(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(' or ');
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' or ');
  if (schema.items) return `list of ${typeOf(schema.items)}s`;

  return schema.format ?? [schema.type].flat().join(' or ');
}
