// Runs the benchmark suites: each is a file in suites/ that exports `run`.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { unknownName } from '../../../engine/errors/errors.ts';
import { refuse, settings, USAGE } from './settings.ts';

const known = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));

if (settings.help) {
  console.log(`${USAGE}\nSuites: ${known.join(', ')}`);
} else {
  for (const name of settings.suites) if (!known.includes(name)) refuse(unknownName('suite', name, known));
  console.log(`Node ${process.versions.node} on ${process.platform}, ${cpus().length} × ${cpus()[0]?.model.trim()}`);
  for (const name of settings.suites.length > 0 ? settings.suites : known) {
    console.log(`\n# ${name}\n`);
    const suite: { run(): Promise<void> } = await import(`./suites/${name}.ts`);
    await suite.run();
  }
}
