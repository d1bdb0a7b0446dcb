import { text } from 'node:stream/consumers';
import { openStore } from '../../src/store/open-store.js';
import { increment } from './counter.js';

const location = JSON.parse(process.argv[2] ?? '');

await import(`../../src/store/open-${location.engine}.js`);
console.log('loaded');
await text(process.stdin);

const store = await openStore(location);
for (let left = Number(process.argv[3]); left > 0; left--) await increment(store);
await store.close();
