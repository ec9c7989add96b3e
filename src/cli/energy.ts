import type { Command } from 'commander';
import { auctionCommand } from './auction.ts';

export const ENERGY_COMMANDS: readonly ((program: Command) => void)[] = [auctionCommand];
