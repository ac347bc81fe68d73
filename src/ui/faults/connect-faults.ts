import { DetailObjects } from '../../view/stage/detail-objects';
import type { Stage } from '../../view/stage/stage';
import { select } from '../actions/select';
import { useColours } from '../state/colours';
import { useComparison } from '../state/comparison';
import { useDisplay } from '../state/display';
import { drawing } from '../state/drawing';
import { offerTargets } from '../state/picking';
import { usePreferences } from '../state/preferences';
import { planeOf, useSections } from '../state/section';
import { useView } from '../state/view';
import { FaultObjects } from './fault-objects';
import { showsOverview, useFaults } from './fault-state';
import { MARKER, markerAt, placeMarkers } from './markers';
import type { Marker } from './markers';
import { FaultSites } from './sites';

/** How far a click may be from the middle of a marker, in pixels. A finger is less exact. */
const REACH = MARKER.width / 2 + (matchMedia('(pointer: coarse)').matches ? 10 : 1);

/** Keeps the stage's faults and close-up in step with the stores until the signal aborts. */
export function connectFaults(stage: Stage, changed: () => void, signal: AbortSignal): void {
  if (signal.aborted) return;
  const { materials } = stage.forFigures;
  const [overview, details] = [new FaultObjects(materials), new DetailObjects(materials)];
  let sites: FaultSites | undefined;
  let wasShown: FaultSites | undefined;
  let markers: readonly Marker[] = [];

  /** Changed geometry, compared models, the faults mode and the sides of a gap have colours of their own. */
  function shownSites(): FaultSites | undefined {
    const givesWay = useComparison.getState().compared ?? useFaults.getState().closeUp?.detail;
    const isRecoloured = drawing.painted !== drawing.bodies || useDisplay.getState().mode === 'faults';
    return showsOverview() && !givesWay && !isRecoloured ? sites : undefined;
  }

  function showMarkers(): void {
    const shown = shownSites();
    const planes = useSections.getState().sections.map((section) => planeOf(section, drawing.origin));
    markers = shown ? placeMarkers(drawing.bodies, shown, planes) : [];
    stage.faults = overview.withMarkers(markers);
  }

  function show(): void {
    const shown = shownSites();
    wasShown = shown;
    if (!shown && stage.faults.length === 0) return;
    overview.update(shown ? drawing.bodies : [], (mesh) => shown?.in(mesh));
    showMarkers();
  }

  function showIfSwitched(): void {
    if (shownSites() === wasShown) return;
    show();
    changed();
  }

  function takeFaults(): void {
    const { faults, elements } = useFaults.getState();
    sites = elements.length > 0 ? new FaultSites(faults, elements) : undefined;
    showIfSwitched();
  }

  function showDetail(): void {
    stage.detail = details.update(useFaults.getState().closeUp?.detail);
  }

  const paint = () => overview.setColours(useColours.getState().colours);

  // A change of the drawing, the sections or the colours brings a new picture anyway.
  const subscriptions = [
    useFaults.subscribe(({ elements, closeUp }, before) => {
      if (elements !== before.elements) takeFaults();
      if (closeUp?.detail === before.closeUp?.detail) return;
      showDetail();
      showIfSwitched();
      changed();
    }),
    usePreferences.subscribe(showIfSwitched),
    useComparison.subscribe(showIfSwitched),
    useColours.subscribe(paint),
    useSections.subscribe(showMarkers),
    drawing.subscribe(show),
    offerTargets((position) => {
      const { view, size } = useView.getState();
      const marker = markerAt(markers, view, size, position, REACH);
      const finding = marker && useFaults.getState().faults[marker.fault];
      return finding && (() => void select(finding.instances, { finding, placement: marker.placement }));
    }),
  ];
  signal.addEventListener('abort', () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    details.update(undefined);
  });
  paint();
  showDetail();
  takeFaults();
}
