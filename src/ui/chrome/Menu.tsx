import type { LucideIcon } from 'lucide-react';
import { useId } from 'react';
import type { ReactNode } from 'react';

/** A button in the header with a sheet below it. The browser's popover sees to focus, Escape and clicks outside. */
export function Menu({ label, icon: Icon, children }: { label: string; icon: LucideIcon; children: ReactNode }) {
  const id = useId();
  return (
    <>
      <button className="icon-button" popoverTarget={id} aria-label={label} title={label}>
        <Icon />
      </button>
      <div id={id} className="menu" popover="auto" role="dialog" aria-label={label}>
        <h2>{label}</h2>
        {children}
      </div>
    </>
  );
}
