import type { Command } from 'commander';
import { priceCommand } from './price.ts';

export const CCP_COMMANDS: readonly ((program: Command) => void)[] = [priceCommand];
