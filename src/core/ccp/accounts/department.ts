import type { Department } from '../department.ts';

export const accounts: Department = {};
