import { useEffect, useMemo, useRef } from 'react';
import type { CSSProperties, KeyboardEvent } from 'react';
import type { ScriptFault } from '../../../protocol/tools/script';
import { typeScript } from './drafts';
import { runDraft } from './running';

const FIELD = 'script-text';
/** As in the style sheet. */
const LINE_HEIGHT = 18;

export function goToFault({ line, column }: ScriptFault): void {
  const field = document.getElementById(FIELD);
  if (!(field instanceof HTMLTextAreaElement)) return;
  const at = field.value.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  field.focus();
  field.setSelectionRange(at, at);
  field.scrollTop = (line - 0.5) * LINE_HEIGHT - field.clientHeight / 2;
}

/** Tab is left to move the focus. */
function takeKey(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
  if (event.ctrlKey || event.metaKey) {
    event.preventDefault();
    return void runDraft();
  }
  const { value, selectionStart } = event.currentTarget;
  const [indent] = /^[ \t]*/.exec(value.slice(value.lastIndexOf('\n', selectionStart - 1) + 1, selectionStart)) ?? [];
  // Nothing else inserts text so that the field's own undo still works.
  if (indent && document.execCommand('insertText', false, `\n${indent}`)) event.preventDefault();
}

export function Editor({ text, fault }: { readonly text: string; readonly fault: ScriptFault | undefined }) {
  const gutter = useRef<HTMLPreElement>(null);
  const lines = text.split('\n').length;
  const numbers = useMemo(() => Array.from({ length: lines }, (_, i) => i + 1).join('\n'), [lines]);
  useEffect(() => fault && goToFault(fault), [fault]);
  return (
    <div className="script-editor" style={{ '--fault-line': fault?.line ?? -9 } as CSSProperties}>
      <pre ref={gutter} aria-hidden>
        {numbers}
      </pre>
      <textarea
        id={FIELD}
        aria-label="Text of the script"
        aria-invalid={fault !== undefined}
        aria-keyshortcuts="Control+Enter"
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        value={text}
        onChange={({ target }) => typeScript(target.value)}
        onKeyDown={takeKey}
        onScroll={({ currentTarget }) => gutter.current?.scrollTo(0, currentTarget.scrollTop)}
      />
    </div>
  );
}
