import { ArrowLeft, ArrowRight, ChevronDown, ChevronUp } from 'lucide-react';
import { useState } from 'react';
import type { KeyboardEvent } from 'react';
import { findNext, goThroughHistory, goToTyped, stopSearch, useNavigation } from './navigation';

export function History() {
  const { back, forward } = useNavigation();
  return (
    <span className="text-group">
      <button
        className="icon-button"
        aria-label="Back"
        title="Back (Alt+←)"
        disabled={back.length === 0}
        onClick={() => goThroughHistory('back')}
      >
        <ArrowLeft />
      </button>
      <button
        className="icon-button"
        aria-label="Forward"
        title="Forward (Alt+→)"
        disabled={forward.length === 0}
        onClick={() => goThroughHistory('forward')}
      >
        <ArrowRight />
      </button>
    </span>
  );
}

export function Search() {
  const [query, setQuery] = useState('');

  function press({ key, shiftKey }: KeyboardEvent): void {
    if (key === 'Enter') void findNext(query, shiftKey);
    else if (key === 'Escape') stopSearch();
  }

  return (
    <span className="text-group text-search">
      <input
        className="field"
        type="search"
        aria-label="Find"
        placeholder="Find"
        spellCheck={false}
        value={query}
        onChange={({ target }) => {
          stopSearch();
          setQuery(target.value);
        }}
        onKeyDown={press}
      />
      <button
        className="icon-button"
        aria-label="Previous match"
        title="Previous match (Shift+Enter)"
        disabled={!query}
        onClick={() => void findNext(query, true)}
      >
        <ChevronUp />
      </button>
      <button
        className="icon-button"
        aria-label="Next match"
        title="Next match (Enter)"
        disabled={!query}
        onClick={() => void findNext(query, false)}
      >
        <ChevronDown />
      </button>
    </span>
  );
}

export function GoTo() {
  return (
    <input
      className="field text-go"
      aria-label="Go to"
      placeholder="Go to #12, line"
      title="An instance such as #12 or your name for it, a line number, or a name in the schema"
      enterKeyHint="go"
      spellCheck={false}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && goToTyped(currentTarget.value.trim())}
    />
  );
}

export function Status() {
  const { status, searched } = useNavigation();
  return (
    <div className="text-status">
      <span role="status">{status}</span>
      {searched !== undefined && (
        <>
          <progress aria-label="Searching" value={searched} />
          <button className="button small" onClick={stopSearch}>
            Stop searching
          </button>
        </>
      )}
    </div>
  );
}
