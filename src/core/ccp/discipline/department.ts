import type { Department } from '../department.ts';

export const discipline: Department = {};
