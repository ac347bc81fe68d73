import { NUMBER, argumentCheck, arrayOf, objectWith, record } from '../base/arguments';

const MESH = objectWith('a mesh from Session.mesh', 'positions', 'indices');

const checkArguments = argumentCheck({
  placements: arrayOf(record({ body: NUMBER, matrix: objectWith('a matrix of 16 numbers', 'length') })),
  meshes: objectWith('an array of meshes by their keys'),
});

/** Each of the placements must find the mesh of its body. */
export function checkMeshes(call: string, placements: readonly { body: number }[], meshes: readonly unknown[]): void {
  checkArguments(call, { placements, meshes });
  for (const { body } of placements) MESH(meshes[body], `${call}: meshes[${body}]`);
}
