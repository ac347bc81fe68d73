/** Of the diagonal of the peer's box: each mesh may be off by the deflection, and the peer's is often off by more. */
export const BOX_TOLERANCE = 0.01;
const COLOUR_TOLERANCE = 0.002;

function boxOf(meshes) {
  const boxes = meshes.flatMap(({ box }) => (box ? [box] : []));
  const extreme = (at) => boxes.reduce((most, box) => (at < 3 ? Math.min : Math.max)(most, box[at]), boxes[0][at]);
  return boxes.length > 0 ? [0, 1, 2, 3, 4, 5].map(extreme) : undefined;
}

function sameBox(peer, ours) {
  const [a, b] = [boxOf(peer.meshes), boxOf(ours.meshes)];
  if (!a || !b) return a === b;
  const diagonal = Math.hypot(a[3] - a[0], a[4] - a[1], a[5] - a[2]);
  return a.every((value, at) => Math.abs(value - b[at]) <= BOX_TOLERANCE * diagonal);
}

/** Nodes in their order, with their names and those of their meshes. */
function treeOf({ root, meshes }) {
  const outline = (node) => [node.name, node.meshes.map((at) => meshes[at].name), node.children.map(outline)];
  return JSON.stringify(outline(root));
}

const isNear = (a, b) => (a && b ? a.every((value, at) => Math.abs(value - b[at]) <= COLOUR_TOLERANCE) : !a && !b);
const faceColoursOf = ({ faceColours }) => Object.keys(faceColours).map((key) => key.split(',').map(Number));
const covers = (some, others) => others.every((colour) => some.some((each) => isNear(each, colour)));

/** Mesh by mesh: its own colour, and which colours its faces have. The peer splits faces, so they are not counted. */
function sameColours(peer, ours) {
  const coloured = ({ meshes }) => meshes.filter((mesh) => mesh.color || faceColoursOf(mesh).length > 0);
  const [a, b] = peer.meshes.length === ours.meshes.length ? [peer.meshes, ours.meshes] : [peer, ours].map(coloured);
  const agrees = (mesh, at) => {
    const [own, other] = [mesh, b[at]].map(faceColoursOf);
    return isNear(mesh.color, b[at].color) && covers(own, other) && covers(other, own);
  };
  return a.length === b.length && a.every(agrees);
}

export const ASPECTS = {
  box: sameBox,
  meshes: (peer, ours) => peer.meshes.length === ours.meshes.length,
  tree: (peer, ours) => treeOf(peer) === treeOf(ours),
  colours: sameColours,
};

/** The names of the aspects in which two summaries differ. */
export const differences = (peer, ours) => Object.keys(ASPECTS).filter((aspect) => !ASPECTS[aspect](peer, ours));
