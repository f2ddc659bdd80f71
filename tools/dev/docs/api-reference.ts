// Writes docs/api.md from the doc comments.
import { writeFileSync } from 'node:fs';
import { apiPage } from './api-page.ts';
import { readPublicApi } from './public-api.ts';

writeFileSync(new URL('../../../docs/api.md', import.meta.url), apiPage(readPublicApi()));
