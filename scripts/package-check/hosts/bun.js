// Serves the default export of a module on loopback, as `bun FILE` does on every interface.
const { default: app } = await import(process.argv[2]);
const server = globalThis.Bun.serve({ ...app, hostname: '127.0.0.1', port: 0 });
console.log(`${server.url}`);
