import { type JsonSchema, LOOSE_DATES } from '../json-schema.js';
import { BIGINT, DATE, FOREIGN, NOTHING } from './converter.js';

/** What arktype tells of a part that JSON Schema cannot describe. */
interface Gap {
  readonly code: string;
  readonly base?: JsonSchema;
  readonly domain?: string;
  readonly unit?: unknown;
  readonly value?: unknown;
}

function fallback({ code, base = {}, domain, unit, value }: Gap): unknown {
  if (code === 'date') return { ...base, ...DATE };
  if (code === 'defaultValue') return value;
  if (code === 'domain') return { ...base, ...(domain === 'bigint' ? BIGINT : FOREIGN) };
  if (code === 'unit') return unit === undefined ? NOTHING : { const: unit };
  return code === 'proto' ? { ...base, ...FOREIGN } : base;
}

/** What an arktype schema takes as input, given arktype's own converter. */
export const fromArktype = (convert: (libraryOptions: object) => JsonSchema): JsonSchema => ({
  ...convert({ fallback }),
  [LOOSE_DATES]: true,
});
