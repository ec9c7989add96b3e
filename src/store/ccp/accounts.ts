import type { DepartmentStore } from './department.ts';

export const accounts: DepartmentStore = { tables: {}, migrations: {} };
