import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll } from 'vitest';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** A loopback server. `answer` gets the parsed body and the request, and gives [status, json], or nothing to hang. */
export async function mockHttp(answer) {
  const server = createServer(async (request, response) => {
    const [status, body] = answer(JSON.parse((await text(request)) || '{}'), request) ?? [];
    if (status) response.writeHead(status, { 'content-type': 'application/json' }).end(body && JSON.stringify(body));
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
