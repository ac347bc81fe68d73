import { useEffect, useState } from 'react';
import { receiveFiles } from '../actions/receive';

const INPUT_ID = 'file-input';

export function chooseFiles(): void {
  document.getElementById(INPUT_ID)?.click();
}

/** The two ways in for a file: a drop anywhere on the page, and the file dialog. */
export function FileIntake() {
  // Entering a child comes before leaving its parent, so only a count tells when the drag has left the page.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const controller = new AbortController();
    const on = (type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', act?: (data: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        act?.(event.dataTransfer);
      };
      window.addEventListener(type, listener, { signal: controller.signal });
    };
    on('dragenter', () => setDepth((value) => value + 1));
    on('dragleave', () => setDepth((value) => Math.max(0, value - 1)));
    on('dragover');
    on('drop', ({ files }) => {
      setDepth(0);
      receiveFiles([...files]);
    });
    return () => controller.abort();
  }, []);

  return (
    <>
      <input
        id={INPUT_ID}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          receiveFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again, after editing it, would do nothing.
          target.value = '';
        }}
      />
      {depth > 0 && (
        <div className="drop-veil">
          <span>Drop a STEP file or an lv_cfg.stp</span>
        </div>
      )}
    </>
  );
}
