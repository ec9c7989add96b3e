import { type Release, RELEASES } from '../../messages/message.ts';
import type { ResourceFolder } from '../resources.ts';
import { parseTable } from '../yaml.ts';
import { messageOfType } from './dictionary.ts';

export const HEADER = 'head.001';

/** For each release, the version of each message that it writes. */
export type Releases = Readonly<Record<Release, ReadonlyMap<string, string>>>;

export function readReleases(folder: ResourceFolder): Releases {
  const listed = parseTable(folder.read('releases.yaml')) as Partial<Record<Release, string>>;
  const versions = new Map<string, string>();
  const entries = RELEASES.map((release) => {
    for (const type of listed[release]?.trim().split(/\s+/) ?? []) versions.set(messageOfType(type), type);
    return [release, new Map(versions)] as const;
  });
  return Object.fromEntries<ReadonlyMap<string, string>>(entries) as Releases;
}
