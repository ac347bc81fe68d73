import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { useLayoutEffect, useMemo } from 'react';
import { drawing } from '../drawing/drawing';
import { Stage } from '../stage/stage';
import { reach } from '../state/milestones';
import { keepFitted, useView } from '../state/view';
import { connectStage } from './connect-stage';
import { navigate } from './navigation';

const CANVAS_ATTRIBUTES = {
  tabindex: '0',
  role: 'application',
  'aria-label': '3D view. Arrows turn, Shift and arrows pan, plus and minus zoom, Enter picks what is in the middle.',
};

function StageDriver() {
  const renderer = useThree((state) => state.gl);
  const invalidate = useThree((state) => state.invalidate);
  const { width, height } = useThree((state) => state.size);
  const stage = useMemo(() => new Stage(renderer, drawing), [renderer]);

  useLayoutEffect(() => {
    useView.setState({ size: { width, height } });
    keepFitted();
  }, [width, height]);

  useLayoutEffect(() => {
    const canvas = renderer.domElement;
    const controller = new AbortController();
    const { signal } = controller;
    for (const [name, value] of Object.entries(CANVAS_ATTRIBUTES)) canvas.setAttribute(name, value);
    canvas.addEventListener('webglcontextrestored', () => invalidate(), { signal });
    connectStage(stage, invalidate, signal);
    navigate(canvas, stage, signal);
    return () => {
      controller.abort();
      stage.dispose();
    };
  }, [renderer, stage, invalidate]);

  // With a priority, this callback takes the place of the fiber's own rendering.
  useFrame(() => {
    const { view, size } = useView.getState();
    stage.render(view, size);
    if (drawing.bodies.length > 0) reach('first-geometry');
    if (drawing.complete) reach('geometry');
  }, 1);

  return null;
}

export default function ModelCanvas() {
  return (
    <Canvas frameloop="demand" dpr={[1, 2]} gl={{ alpha: false }} resize={{ scroll: false, debounce: 0 }}>
      <StageDriver />
    </Canvas>
  );
}
