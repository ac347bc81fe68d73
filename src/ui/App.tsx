import { useEffect } from 'react';
import { FileIntake } from './chrome/FileIntake';
import { Header } from './chrome/Header';
import { listenForShortcuts } from './chrome/shortcuts';
import { StatusBar } from './chrome/StatusBar';
import { Panel } from './panel/Panel';
import { SchemaDialog } from './schemas/SchemaDialog';
import { pageState, useSession } from './state/session';
import { Viewport } from './viewport/Viewport';

export function App() {
  const state = useSession(pageState);
  useEffect(listenForShortcuts, []);
  return (
    <div className="app">
      <FileIntake />
      <Header />
      <main data-state={state}>
        <Viewport />
        <Panel />
      </main>
      <StatusBar />
      <SchemaDialog />
    </div>
  );
}
