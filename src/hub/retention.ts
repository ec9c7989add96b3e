import { accessSync, constants, mkdirSync } from 'node:fs';
import { InputError } from '../basics/errors.ts';
import type { Node } from '../routing/node.ts';
import { type HubOptions, RETENTION_DAYS } from './options.ts';

/** Checks the folder now, so that one which cannot be written stops the start and not the first round. */
export function retentionOf({
  retentionDays: days,
  archive: folder,
  sandbox,
}: HubOptions): Node['retention'] {
  if (days === undefined && folder === undefined) return undefined;
  if (days === undefined || folder === undefined)
    throw new InputError('--retention-days and --archive go together. Give both, or neither.');
  const { least, most } = RETENTION_DAYS;
  if (!Number.isInteger(days) || days < least || days > most)
    throw new InputError(`--retention-days must be a whole number from ${least} to ${most}.`);
  if (sandbox)
    throw new InputError(
      'A sandbox cannot have an archive, because restoring a snapshot would not undo archiving. Leave out --archive and --retention-days.',
    );
  mkdirSync(folder, { recursive: true });
  accessSync(folder, constants.W_OK);
  return { days, folder };
}
