import type { Command } from 'commander';

export const ENERGY_COMMANDS: readonly ((program: Command) => void)[] = [];
