import { blockAuction } from './block-auction.js';
import { durableOrders, orderBook } from './order-book.js';

export const energyParts = { orderBook, durableOrders, blockAuction };
