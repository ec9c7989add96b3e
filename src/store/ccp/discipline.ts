import type { DepartmentStore } from './department.ts';

export const discipline: DepartmentStore = { tables: {}, migrations: {} };
