import { StepLoader, faceOf } from 'steplens/three';
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

const status = document.querySelector('output');
const renderer = new THREE.WebGLRenderer({ antialias: true });
document.body.append(renderer.domElement);

const camera = new THREE.PerspectiveCamera(35);
camera.up.set(0, 0, 1); // The model keeps the file's axes, and in CAD it is usually Z that points up.
const headlight = new THREE.DirectionalLight('white', 2);
headlight.position.set(0.4, 0.8, 1);
camera.add(headlight, headlight.target);

const scene = new THREE.Scene().add(camera, new THREE.AmbientLight('white', 0.9));
scene.background = new THREE.Color('#eef1f5');
const render = () => renderer.render(scene, camera);
const controls = new OrbitControls(camera, renderer.domElement);
controls.addEventListener('change', render);

function resize() {
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
  render();
}

let model = new THREE.Group();

function show(loaded) {
  scene.remove(model).add(loaded);
  model.traverse(({ geometry, material }) => [geometry, material].flat().forEach((each) => each?.dispose()));
  model = loaded;

  const { center, radius } = new THREE.Box3().setFromObject(model).getBoundingSphere(new THREE.Sphere());
  const distance = (3.4 * radius) / Math.min(1, camera.aspect);
  camera.position.set(1, -1, 0.8).setLength(distance).add(center);
  camera.near = radius / 50;
  camera.far = radius * 50;
  controls.target.copy(center);
  controls.update();
  resize();
  status.textContent = model.userData.warnings[0]?.message ?? 'Click a face.';
}

function fail(error) {
  if (error.name !== 'AbortError') status.textContent = error.message;
}

const loader = new StepLoader().setOptions({
  edges: true,
  onParseProgress: (share) => (status.textContent = `Reading… ${Math.round(100 * share)}%`),
});

renderer.domElement.addEventListener('click', ({ clientX, clientY }) => {
  const raycaster = new THREE.Raycaster();
  raycaster.setFromCamera({ x: (2 * clientX) / innerWidth - 1, y: 1 - (2 * clientY) / innerHeight }, camera);
  const hit = raycaster.intersectObject(model).find(({ object }) => object.visible);
  const face = faceOf(hit);
  status.textContent = face ? `${hit.object.parent.name}: face #${face.id}, ${face.surface}` : 'Click a face.';
});

document.querySelector('input').addEventListener('change', ({ target: { files } }) => {
  if (files.length > 0) loader.abort().parseAsync(files[0]).then(show, fail);
});

addEventListener('resize', resize);
resize();
loader.loadAsync('assembly.stp').then(show, fail);
