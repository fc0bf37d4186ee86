import { existsSync, readFileSync } from 'node:fs';
import type { SecureVersion } from 'node:tls';
import { failure, phrase } from '../../../../core/authoring.js';
import type { Settings } from '../target.js';

/** From the weakest to the strongest. */
type Mode = 'disable' | 'prefer' | 'require' | 'verify-ca' | 'verify-full';

const SPELLINGS: Record<Mode, readonly string[]> = {
  disable: ['disable', 'disabled', 'false', '0'],
  prefer: ['prefer', 'preferred', 'allow'],
  require: ['require', 'required', 'no-verify'],
  'verify-ca': ['verify-ca'],
  'verify-full': ['verify-full', 'verify-identity', 'true', '1', '{"rejectunauthorized":true}'],
};

/** How a connection is encrypted. */
export interface Tls {
  /** Whether a server that has no TLS may be used without it. */
  readonly isOptional: boolean;
  readonly checksName: boolean;
  readonly options: {
    rejectUnauthorized: boolean;
    ca?: string;
    cert?: string;
    key?: string;
    crl?: string;
    passphrase?: string;
    minVersion?: SecureVersion;
  };
}

/** What the settings ask for. Where they leave a doubt, it is the stricter reading. */
export function tlsOf(settings: Settings, defaultAuthority?: string): Tls | undefined {
  const { sslmode = 'prefer', sslcert, sslkey, sslcrl, sslpassword } = settings;
  const spelling = sslmode.toLowerCase().replaceAll('_', '-');
  const mode = (Object.keys(SPELLINGS) as Mode[]).find((each) => SPELLINGS[each].includes(spelling));
  if (!mode)
    throw failure(
      phrase('The TLS mode must be one of {modes}.', { modes: Object.keys(SPELLINGS).join(', ') }),
    );
  // The driver cannot insist on channel binding. A verified certificate keeps out the same man in the middle.
  const mustVerify = settings.channel_binding === 'require' || settings.sslrootcert === 'system';
  if (mode === 'disable' && !mustVerify) return undefined;

  const hasDefault = mode !== 'prefer' && defaultAuthority !== undefined && existsSync(defaultAuthority);
  const authority = settings.sslrootcert ?? (hasDefault ? defaultAuthority : undefined);
  const ca = authority === 'system' ? undefined : authority;
  const verifies = mustVerify || mode.startsWith('verify') || ca !== undefined || sslcrl !== undefined;
  const options: Tls['options'] = { rejectUnauthorized: verifies };
  for (const [name, path] of [
    ['ca', ca],
    ['cert', sslcert],
    ['key', sslkey],
    ['crl', sslcrl],
  ] as const) {
    if (path === undefined) continue;
    options[name] = readFileSync(path, 'utf8');
    // Node would take an empty authority to mean all the public ones.
    if (!options[name].includes('-----BEGIN')) throw failure(phrase('{path} is not a PEM file.', { path }));
  }
  if (sslpassword) options.passphrase = sslpassword;
  if (settings.ssl_min_protocol_version)
    options.minVersion = settings.ssl_min_protocol_version as SecureVersion;
  return {
    isOptional: mode === 'prefer' && !verifies && sslcert === undefined,
    // Anyone can get a certificate from a public authority, so with those only the name proves anything.
    checksName: verifies && (mustVerify || mode === 'verify-full' || ca === undefined),
    options,
  };
}
