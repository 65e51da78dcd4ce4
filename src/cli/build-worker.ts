// The second thread of a build. It reads and checks while Astro loads, and writes the data files while Astro renders.
import { parentPort, workerData } from 'node:worker_threads';
import { type Diagnostic, DiagnosticsError, errorCode, InputError, messageOf } from '../model/diagnostic.ts';
import type { PublishOptions } from '../report/publish.ts';
import { type Address, type Content, loadContent, outlineOf } from '../site/content/outline.ts';
import { writeSiteFiles } from '../site/write-files.ts';
import { projectConfig, type ProjectOptions } from './project.ts';

export interface Job extends PublishOptions {
  cwd: string;
  project: ProjectOptions;
  address: Address;
  folder: string;
}

/** An error loses its class and its own fields between threads. */
export interface Failure {
  message: string;
  code?: string | undefined;
  hint?: string | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

export type Reply = { content: Content } | { done: true } | { failure: Failure };

const job = workerData as Job;
const reply = (message: Reply): void => parentPort?.postMessage(message);

try {
  const content = await loadContent(await projectConfig(job.project, job.cwd), job.address, job);
  reply({ content });
  await writeSiteFiles(outlineOf(content), job.folder);
  reply({ done: true });
} catch (error) {
  reply({
    failure: {
      message: messageOf(error),
      code: errorCode(error),
      hint: error instanceof InputError ? error.hint : undefined,
      diagnostics: error instanceof DiagnosticsError ? error.diagnostics : undefined,
    },
  });
}
