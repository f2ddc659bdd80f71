import type { AuthContext, PublicKeyAuthContext } from 'ssh2';
import { cleanName } from '../../../engine/runtime/index.ts';
import { fingerprintOf, parseKey } from './keys.ts';

/** Who has logged in. */
export interface Identity {
  /** The SSH user name, which is only text that the player chose. */
  name: string;
  /** Of a key whose signature was verified. A guest has none. */
  fingerprint?: string;
}

type Allowed = ReadonlySet<string> | undefined;

function acceptableKey(request: PublicKeyAuthContext, allowed: Allowed): string | undefined {
  const key = parseKey(request.key.data);
  if (!key || key.type !== request.key.algo || key.isPrivateKey()) return undefined;
  const fingerprint = fingerprintOf(key);
  if (allowed && !allowed.has(fingerprint)) return undefined;
  if (!request.signature) return fingerprint;
  // `verify` returns an Error, which is truthy, for a signature that it cannot read.
  return request.blob && key.verify(request.blob, request.signature, request.hashAlgo) === true
    ? fingerprint
    : undefined;
}

/** Answers one request to log in, and gives the identity if that has logged the client in. */
export function authenticate(request: AuthContext, allowed: Allowed): Identity | undefined {
  const name = cleanName(request.username);
  // Clients try their keys first, provided that the method `none` is refused.
  if (request.method === 'keyboard-interactive' && !allowed) {
    request.accept();
    return { name };
  }
  const fingerprint = request.method === 'publickey' ? acceptableKey(request, allowed) : undefined;
  if (request.method !== 'publickey' || fingerprint === undefined) {
    request.reject(allowed ? ['publickey'] : ['publickey', 'keyboard-interactive']);
    return undefined;
  }
  request.accept();
  // Without a signature, the client has only asked whether this key would do.
  return request.signature ? { name, fingerprint } : undefined;
}
