// The types of the hub's answers come from its routes. Importing the built declarations keeps the hub's source out of this project.
import type { Answers } from '../../dist/channels/http/routes/index.js';

type PathsOf<Method extends string, Name = keyof Answers> = Name extends `${Method} ${infer Path}`
  ? Path
  : never;

export type Got<Path extends PathsOf<'GET'>> = Answers[`GET ${Path}`];
export type Posted<Path extends PathsOf<'POST'>> = Answers[`POST ${Path}`];

export type Status = Got<'/v1/status'>;
export type Participant = Got<'/v1/participants'>['participants'][number];
/** Only a conversation says what caused a message. */
export type Headline = Got<'/v1/messages'>['messages'][number] &
  Partial<Got<'/v1/messages/{id}/conversation'>['messages'][number]>;
export type CodeEntry = Got<'/v1/codes'>['entries'][number];
export type Receipts = Posted<'/v1/messages'>;
export type FormalError = NonNullable<Receipts['messages'][number]['error']>;
export type Instruction = Got<'/v1/instructions'>['instructions'][number];
