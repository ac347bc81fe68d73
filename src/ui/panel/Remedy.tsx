import { useSession } from '../state/session';

/** A remedy names repairs as the command line does; here they have the titles by which they are ticked. */
export function Remedy({ text }: { text: string }) {
  const repairs = useSession((state) => state.result?.repairs);
  return text.split('`').map((piece, k) => {
    if (k % 2 === 0) return piece;
    const repair = repairs?.find(({ name }) => name === piece);
    return repair ? (
      <b key={k} title={`${repair.name}: ${repair.explanation}`}>
        {repair.title}
      </b>
    ) : (
      <code key={k}>{piece}</code>
    );
  });
}
