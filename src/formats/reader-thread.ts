import { parentPort, workerData } from 'node:worker_threads';
import { digest, type Reading } from './reader-pool.ts';
import { Translator, type TranslatorOptions } from './translator.ts';

const translator = await Translator.create(workerData as TranslatorOptions);
translator.prepare();
parentPort?.on('message', (job: Reading[]) => {
  parentPort?.postMessage(job.map((reading) => digest(translator, reading)));
});
parentPort?.postMessage('ready');
