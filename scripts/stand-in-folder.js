// Apps copy or address the files in the dist folder of occt-import-js. build/occt-import-js has files of the same names.

// online-3d-viewer fetches this text, and puts a full address in place of the first mention of the script.
const WORKER = `importScripts('occt-import-js.js');

const ready = occtimportjs();
self.onmessage = ({ data: { format, buffer, params } }) =>
  ready.then((occt) => self.postMessage(occt.ReadFile(format, buffer, params))).catch(reportError);
`;

const FILES = {
  'occt-import-js-worker.js': WORKER,
  // An empty module. Nothing loads it, but an app's build fails if a file that it copies or imports is missing.
  'occt-import-js.wasm': Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0),
  // So that Node takes the script for CommonJS.
  'package.json': '{ "type": "commonjs" }\n',
};

/** @returns {import('vite').Plugin} */
export function standInFolder() {
  return {
    name: 'stand-in-folder',
    generateBundle() {
      for (const [name, source] of Object.entries(FILES))
        this.emitFile({ type: 'asset', fileName: `occt-import-js/${name}`, source });
    },
  };
}
