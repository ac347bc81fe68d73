// Writes the library's declarations to build/types: only those that its entries lead to, and with the endings in
// their imports that Node's way of resolving needs.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.js';

const onUnRecoverableConfigFileDiagnostic = ({ messageText }) => {
  throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
};
const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic };
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(path.join(ROOT, 'tsconfig.types.json'), {}, host);
const program = ts.createProgram(fileNames, options);
const sources = new Set(fileNames);

function withEndings(text, source) {
  // From the end, so that the places of earlier imports stay right.
  for (const { fileName: name, pos } of ts.preProcessFile(text).importedFiles.reverse()) {
    if (name === 'three' && source.includes('/src/three/')) continue;
    if (!name.startsWith('.')) throw new Error(`The types of ${source} need ${name}, which users do not get.`);
    const { resolvedFileName: target } = ts.resolveModuleName(name, source, options, ts.sys).resolvedModule;
    sources.add(target);
    const relative = path.posix.relative(path.posix.dirname(source), target).replace(/\.ts$/, '.js');
    const spelled = relative.startsWith('.') ? relative : `./${relative}`;
    text = text.slice(0, pos) + text.slice(pos).replace(name, spelled);
  }
  return text;
}

fs.rmSync(options.outDir, { recursive: true, force: true });
for (const source of sources) {
  const write = (file, text) => ts.sys.writeFile(file, withEndings(text, source));
  const { diagnostics } = program.emit(program.getSourceFile(source), write);
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

// What `require` gives is the function itself, as in the package that this entry stands in for.
ts.sys.writeFile(
  path.join(options.outDir, 'occt-import-js/index.d.cts'),
  `declare const occtimportjs: typeof import('./index.js', { with: { 'resolution-mode': 'import' } }).default;
export = occtimportjs;
`,
);
