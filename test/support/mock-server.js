// An MCP server over stdio that misbehaves as its first argument says.
import { spawn } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const mode = process.argv[2];
const tool = (name) => ({ name, description: `About ${name}.`, inputSchema: { type: 'object' } });
const helper = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 120000)'], { stdio: 'ignore' });
appendFileSync('pids.txt', `${process.pid}\n${helper.pid}\n`);
process.on('SIGTERM', () => undefined);

const PAGES = {
  paged: (cursor) => (cursor ? { tools: [tool('alpha')] } : { tools: [tool('zeta'), tool('mid')], nextCursor: 'two' }),
  reordered: () => ({ tools: [tool('mid'), tool('alpha'), tool('zeta')] }),
  malformed: () => ({ tools: [tool('good'), { description: 'No name.' }, { name: 'bad', inputSchema: 'text' }, null] }),
  repeats: () => ({ tools: [tool('again')], nextCursor: 'same' }),
  dies() {
    console.error('out of widgets');
    process.exit(3);
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  appendFileSync('methods.txt', `${method}\n`);
  const hello = {
    protocolVersion: params?.protocolVersion,
    capabilities: { tools: {} },
    serverInfo: { name: 'mock', version: '1' },
    instructions: 'Be brief.',
  };
  const result = method === 'initialize' ? hello : PAGES[mode]?.(params?.cursor);
  if (id !== undefined && result) console.log(JSON.stringify({ jsonrpc: '2.0', id, result }));
}
