// Writes dist/types: the declarations that the package's faces lead to, and no others.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const configFile = fileURLToPath(new URL('tsconfig.types.json', import.meta.url));
const { config } = ts.readConfigFile(configFile, ts.sys.readFile);
const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(configFile), undefined, configFile);
const program = ts.createProgram(parsed.fileNames, parsed.options);

/** A set visits what is added to it on the way. */
const wanted = new Set(parsed.fileNames.filter((name) => !name.endsWith('.d.ts')).map((name) => resolve(name)));

rmSync(resolve(dirname(configFile), '../../../dist/types'), { recursive: true, force: true });
for (const source of wanted) {
  const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) wanted.add(resolve(dirname(source), fileName));
    }
    mkdirSync(dirname(path), { recursive: true });
    // The sources name each other as .ts, which no installed package has.
    writeFileSync(path, text.replace(/((?:from |import\(?) ?['"]\.[^'"]*)\.ts(['"])/g, '$1.js$2'));
  });
  for (const { messageText } of diagnostics) {
    console.error(`${source}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
    process.exitCode = 1;
  }
}
