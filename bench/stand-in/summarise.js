// A child process that reads files with one of the two packages, and answers with what the comparison needs.
import fs from 'node:fs';
import { createRequire } from 'node:module';

/** Finer than this, the peer takes hours over a corpus. */
const PARAMETERS = { linearDeflection: 0.003, angularDeflection: 0.8 };

function summariseMesh({ name, color, brep_faces: faces, attributes, index }) {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  attributes.position.array.forEach((value, at) => {
    box[at % 3] = Math.min(box[at % 3], value);
    box[3 + (at % 3)] = Math.max(box[3 + (at % 3)], value);
  });
  const faceColours = {};
  for (const face of faces) if (face.color) faceColours[face.color] = (faceColours[face.color] ?? 0) + 1;
  const triangles = index.array.length / 3;
  return { name, color, faces: faces.length, faceColours, triangles, box: triangles > 0 ? box : null };
}

const reader = await createRequire(import.meta.url)(process.argv[2])();
process.on('message', (file) => {
  const format = /\.ige?s$/i.test(file) ? 'iges' : 'step';
  const { success, root, meshes = [] } = reader.ReadFile(format, fs.readFileSync(file), PARAMETERS);
  process.send({ success, root, meshes: meshes.map(summariseMesh) });
});
process.send('ready');
