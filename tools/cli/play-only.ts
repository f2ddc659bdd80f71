// `nuru play` on its own, which is built apart: sharing code with every command would cut it into some fifty files to load.
import * as play from './commands/play.ts';
import { main } from './main.ts';

await main(async () => play);
