import { Canvas, useLoader, useThree } from '@react-three/fiber';
import { Suspense, useEffect, useMemo, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { StepLoader, faceOf } from 'steplens/three';
import { Box3, Sphere } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

function Model({ url, onPick }) {
  const model = useLoader(StepLoader, url, (loader) => loader.setOptions({ edges: true }));
  const { center, radius } = useMemo(() => new Box3().setFromObject(model).getBoundingSphere(new Sphere()), [model]);
  const aspect = useThree(({ size }) => size.width / size.height);

  function pick(event) {
    if (!event.object.visible) return;
    event.stopPropagation();
    onPick(`${event.object.parent.name}: face #${faceOf(event)?.id}`);
  }

  // The model is in millimetres with Z up. This turns it upright, and fits it into a ball around the origin.
  return (
    <group rotation-x={-Math.PI / 2} scale={Math.min(1, aspect) / radius}>
      <group position={center.clone().negate()}>
        <primitive object={model} onClick={pick} />
      </group>
    </group>
  );
}

function Orbit() {
  const { camera, gl, invalidate } = useThree();
  useEffect(() => {
    const controls = new OrbitControls(camera, gl.domElement);
    controls.addEventListener('change', () => invalidate());
    return () => controls.dispose();
  }, [camera, gl, invalidate]);
  return null;
}

function App() {
  const [status, setStatus] = useState('Click a face.');
  return (
    <>
      <output style={{ position: 'fixed', margin: 12 }}>{status}</output>
      <Canvas flat frameloop="demand" camera={{ fov: 35, position: [2.1, 1.7, 2.1] }}>
        <ambientLight intensity={0.9} />
        <directionalLight intensity={2} position={[1, 3, 2]} />
        <Suspense>
          <Model url="assembly.stp" onPick={setStatus} />
        </Suspense>
        <Orbit />
      </Canvas>
    </>
  );
}

createRoot(document.getElementById('root')).render(<App />);
