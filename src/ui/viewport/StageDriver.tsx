import { useFrame, useThree } from '@react-three/fiber';
import { useLayoutEffect, useRef } from 'react';
import type { FramePacer } from '../../view/frame-pacer';
import { KEYBOARD_HELP } from '../../view/navigation';
import { frameEnd } from '../../view/stage/frame-end';
import { Stage } from '../../view/stage/stage';
import { drawing } from '../state/drawing';
import { keepFitted, setViewportSize } from '../state/view';
import { connectNavigation } from './connect-navigation';
import { connectStage } from './connect-stage';

const CANVAS_ATTRIBUTES = {
  tabindex: '0',
  role: 'application',
  'aria-label': `3D view. ${KEYBOARD_HELP}`,
};

/** Runs a stage on the fiber's canvas. That is a React root of its own, so a failure has to be handed to the page's. */
export function StageDriver({ onFailure }: { readonly onFailure: (error: unknown) => void }) {
  const renderer = useThree((state) => state.gl);
  const invalidate = useThree((state) => state.invalidate);
  const { width, height } = useThree((state) => state.size);
  const pixelRatio = useThree((state) => state.viewport.dpr);
  const pacer = useRef<FramePacer>(undefined);

  useLayoutEffect(() => {
    setViewportSize({ width, height });
    keepFitted();
  }, [width, height, pixelRatio]);

  useLayoutEffect(() => {
    const canvas = renderer.domElement;
    const controller = new AbortController();
    const { signal } = controller;
    try {
      const stage = new Stage(renderer, drawing);
      const finished = () => frameEnd(renderer.getContext() as WebGL2RenderingContext);
      pacer.current = connectStage(stage, { requestFrame: () => invalidate(), finished }, signal);
      signal.addEventListener('abort', () => stage.dispose());
      connectNavigation(canvas, stage, signal);
    } catch (error) {
      onFailure(error);
    }
    canvas.addEventListener('webglcontextlost', () => controller.abort(), { signal });
    for (const [name, value] of Object.entries(CANVAS_ATTRIBUTES)) canvas.setAttribute(name, value);
    return () => controller.abort();
  }, [renderer, invalidate, onFailure]);

  // With a priority, this callback takes the place of the fiber's own rendering.
  useFrame(() => pacer.current?.draw(), 1);

  return null;
}
