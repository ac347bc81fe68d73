import { Suspense, lazy, useEffect } from 'react';
import { loadBatch } from './batch/load';
import { FileIntake } from './chrome/FileIntake';
import { Header } from './chrome/Header';
import { StatusBar } from './chrome/StatusBar';
import { onDemand } from './chrome/on-demand';
import { listenForShortcuts } from './chrome/shortcuts';
import { Panel } from './panel/Panel';
import { coversBatch, useBatch } from './state/batch';
import { useSchemas } from './state/schemas';
import { pageState, useSession } from './state/session';
import { Viewport } from './viewport/Viewport';
import { DockPane } from './workbench/DockPane';
import { Rail } from './workbench/Rail';

const BatchPane = lazy(loadBatch);
const SchemaDialog = onDemand('The list of schemas', async () => (await import('./schemas/SchemaDialog')).SchemaDialog);

export function App() {
  const fileState = useSession(pageState);
  const isCovered = useSession(coversBatch);
  const { size, isBusy } = useBatch();
  const showsSchemas = useSchemas((state) => state.isDialogOpen);
  const showsBatch = size > 0 && !isCovered;
  const batchState = isBusy || fileState === 'busy' ? 'busy' : 'idle';
  useEffect(listenForShortcuts, []);
  return (
    <div className="app">
      <FileIntake />
      <Header />
      <main data-state={showsBatch ? batchState : fileState} className={showsBatch ? 'shows-batch' : undefined}>
        <Rail />
        <DockPane dock="side" />
        <Viewport />
        <DockPane dock="bottom" />
        <Panel />
        <Suspense>{showsBatch && <BatchPane />}</Suspense>
      </main>
      {!showsBatch && <StatusBar />}
      {showsSchemas && <SchemaDialog />}
    </div>
  );
}
