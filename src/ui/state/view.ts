import { create } from 'zustand';
import { cameraMoves, startView } from '../../view/camera-moves';
import type { CameraState } from '../../view/camera-moves';
import type { Size } from '../../view/drawing/camera';
import { STANDARD_VIEWS } from '../../view/drawing/upright';
import { useDisplay } from './display';
import { drawing } from './drawing';

export const useView = create<CameraState>(() => ({
  view: startView(useDisplay.getState()),
  size: { width: 1, height: 1 },
  fitting: true,
}));

export const { moveView, resetView, animateViewTo, fitView, viewFrom, lookFrom, keepFitted } = cameraMoves(
  useView,
  drawing,
  useDisplay.getState,
);

export const setViewportSize = (size: Size): void => useView.setState({ size });

useDisplay.subscribe(({ projection, up }, before) => {
  const { view, fitting } = useView.getState();
  if (up !== before.up) viewFrom(STANDARD_VIEWS.Iso);
  else if (projection !== before.projection) {
    moveView(view, fitting);
    keepFitted();
  }
});
