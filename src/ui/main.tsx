import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { start } from './actions/start';
import './styles/theme.css';
import './styles/base.css';
import './styles/chrome.css';
import './styles/workbench.css';
import './styles/viewport.css';
import './styles/panel.css';
import './styles/findings.css';
import './styles/actions.css';
import './styles/comparison.css';
import './styles/narrow-panel.css';
import './styles/schemas.css';

start(new URLSearchParams(location.search));

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
