import { faceSvg } from '../../formats/face-svg';
import { Session, UnreadableFile } from '../../index';
import { meshBody } from '../../mesh/body/body-mesher';
import { runTask } from '../../session/task';
import { facesOf } from '../../shape/brep';
import { UsageError } from '../options';
import type { Options } from '../options';
import { readInput } from '../setup';

/** For developers: prints the parameter plane of one face as SVG. */
export async function dumpFace({ files, quality, reading }: Options): Promise<void> {
  const [file, number] = files;
  if (files.length !== 2 || !/^#?\d+$/.test(number))
    throw new UsageError('dump-face takes a file and the instance number of a face.');
  const id = Number(number.replace('#', ''));
  const session = await Session.open(file, readInput(file, 'file'), reading).catch((error: unknown) => {
    throw error instanceof UnreadableFile ? new UsageError(`${file}: ${error.message}`) : error;
  });
  const { shapes } = session.fileNamed();
  for (const item of shapes.items) {
    const body = shapes.body(item);
    const face = facesOf(body.shells).find((candidate) => candidate.id === id);
    if (face) return void process.stdout.write(faceSvg(face, await runTask('Meshing', meshBody(body, quality))));
  }
  throw new UsageError(`No body in ${file} has a face #${id}.`);
}
