/** Whether this is workerd, the runtime of Cloudflare Workers, which documents this user agent. */
export const isOnWorkers = (): boolean =>
  (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent ===
  'Cloudflare-Workers';
