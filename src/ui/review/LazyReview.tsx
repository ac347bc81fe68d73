import { Suspense, lazy } from 'react';
import { showReview } from '../actions/repair';
import { notifyError } from '../state/notices';

function Unavailable() {
  return (
    <div className="panel-gap repairs">
      <button className="button" onClick={() => showReview(false)}>
        Back to the findings
      </button>
    </div>
  );
}

// A lost connection must not take the page, and the repaired copy with it.
const ReviewPane = lazy(() =>
  import('./ReviewPane').catch((error: unknown) => {
    notifyError('The review could not be loaded', error);
    return { default: Unavailable };
  }),
);

export function LazyReview() {
  return (
    <Suspense fallback={<div className="panel-gap" />}>
      <ReviewPane />
    </Suspense>
  );
}
