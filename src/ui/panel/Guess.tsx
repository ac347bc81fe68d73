/** Marks a result that is not proved. */
export function Guess() {
  return (
    <span
      className="guess"
      title="It fits its neighbours, but is not proved to be what was designed. Compare it with the original."
    >
      Guess
    </span>
  );
}
