import type { Command } from 'commander';

export const CCP_COMMANDS: readonly ((program: Command) => void)[] = [];
