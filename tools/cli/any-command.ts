import { main } from './main.ts';

await main((name) => import(`./commands/${name}.ts`));
