// `nuru play` on its own, which is built as one file so that it starts quickly.
import * as play from './commands/play.ts';
import { main } from './main.ts';

void main(async () => play);
