// An app written for occt-import-js. Only this import has changed.
import occtimportjs from 'steplens/occt-import-js';
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

function toMesh({ name, attributes, index, color = [0.6, 0.6, 0.6], brep_faces: faces }) {
  const geometry = new THREE.BufferGeometry().setIndex(index.array);
  geometry.setAttribute('position', new THREE.Float32BufferAttribute(attributes.position.array, 3));
  geometry.setAttribute('normal', new THREE.Float32BufferAttribute(attributes.normal.array, 3));
  const materials = faces.map((face, at) => {
    geometry.addGroup(3 * face.first, 3 * (face.last - face.first + 1), at);
    return new THREE.MeshStandardMaterial({ color: new THREE.Color(...(face.color ?? color)) });
  });
  return Object.assign(new THREE.Mesh(geometry, materials), { name });
}

async function show(url) {
  const occt = await occtimportjs();
  const response = await fetch(url);
  const result = occt.ReadStepFile(new Uint8Array(await response.arrayBuffer()), null);
  if (!result.success) throw new Error(`${url} cannot be read.`);

  const scene = new THREE.Scene().add(...result.meshes.map(toMesh));
  const { center, radius } = new THREE.Box3().setFromObject(scene).getBoundingSphere(new THREE.Sphere());
  const camera = new THREE.PerspectiveCamera(35, 1, radius / 100, radius * 100);
  camera.up.set(0, 0, 1);
  camera.position.set(2, -2, 1.6).multiplyScalar(radius).add(center);
  const light = new THREE.DirectionalLight('white', 2);
  scene.add(light, new THREE.AmbientLight('white', 1));
  scene.background = new THREE.Color('#f2f4f7');

  const renderer = new THREE.WebGLRenderer({ antialias: true });
  const controls = new OrbitControls(camera, document.body.appendChild(renderer.domElement));
  controls.target.copy(center);
  controls.update();
  const draw = () => {
    light.position.subVectors(camera.position, center);
    renderer.render(scene, camera);
  };
  const fit = () => {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(innerWidth, innerHeight);
    camera.aspect = innerWidth / innerHeight;
    camera.zoom = Math.min(1, camera.aspect);
    camera.updateProjectionMatrix();
    draw();
  };
  controls.addEventListener('change', draw);
  addEventListener('resize', fit);
  fit();
}

show('assembly.stp');
