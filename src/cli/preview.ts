import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import sirv from 'sirv';
import { errorCode, InputError } from '../model/diagnostic.ts';
import { readMarker } from './output-folder.ts';
import { projectConfig, type ProjectOptions } from './project.ts';
import { log } from './terminal.ts';

export interface ServerOptions {
  host: string;
  port?: number;
}

export function announce({ address, family, port }: AddressInfo, base: string): void {
  log(`Serving at http://${family === 'IPv6' ? `[${address}]` : address}:${port}${base}`);
}

export async function run(
  folder: string | undefined,
  options: ProjectOptions & ServerOptions & { out?: string; base?: string },
): Promise<number> {
  const config = await projectConfig(options);
  const given = folder ?? options.out;
  const root = given ? resolve(given) : resolve(config.root, config.out ?? 'site');
  const marker = readMarker(root);
  if (!marker)
    throw new InputError(
      `${given ?? config.out ?? 'site'} holds no built site.`,
      'Run `skillbook build` first, or name the folder that it wrote.',
    );
  const base = `/${options.base ?? marker.base}/`.replace(/\/+/g, '/');
  const serve = sirv(root, { dev: true });

  const server = createServer((request, response) => {
    const url = request.url ?? '/';
    const notFound = (): void =>
      void response
        .writeHead(404, { 'content-type': 'text/html; charset=utf-8' })
        .end(readFileSync(join(root, '404.html')));
    if (!url.startsWith(base))
      return url === '/' || `${url}/` === base ? void response.writeHead(302, { location: base }).end() : notFound();
    request.url = url.slice(base.length - 1);
    serve(request, response, notFound);
  });
  const listen = (port: number): Promise<unknown> => once(server.listen(port, options.host), 'listening');
  await listen(options.port ?? 4321).catch((error: unknown) => {
    if (errorCode(error) !== 'EADDRINUSE') throw error;
    if (options.port !== undefined)
      throw new InputError(`Port ${options.port} is in use.`, 'Choose another with --port.');
    return listen(0);
  });
  announce(server.address() as AddressInfo, base);
  return 0;
}
