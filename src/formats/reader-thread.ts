import { parentPort, workerData } from 'node:worker_threads';
import { digest, type ReadingJob } from './reader-pool.ts';
import { Translator, type TranslatorOptions } from './translator.ts';

const translator = await Translator.create(workerData as TranslatorOptions);
translator.prepare();
parentPort?.on('message', ({ contents, strictEncoding }: ReadingJob) => {
  parentPort?.postMessage(contents.map((content) => digest(translator, content, strictEncoding)));
});
parentPort?.postMessage('ready');
