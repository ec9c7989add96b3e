import { readdirSync } from 'node:fs';
import { projectPath } from '../support/processes.js';

/** `npm run freeze` writes one folder for each release. Once that is out, its folder never changes. */
export const releasePath = (version, file = '') => projectPath(`test/release/versions/${version}/${file}`);

export const releasedVersions = () => readdirSync(projectPath('test/release/versions'));

export const tablesPath = (version) => projectPath(`test/release/tables/${version}.json.gz`);
