import { ArrowLeft } from 'lucide-react';
import { useState } from 'react';
import { resume } from '../actions/model';
import { showReview } from '../actions/repair';
import { useSession } from '../state/session';
import { count } from '../words';
import { ChangeList } from './ChangeList';
import { Outcome } from './Outcome';
import './review.css';

function Pending() {
  const isBusy = useSession((state) => state.activity !== undefined);
  return (
    <div className="review-body review-outcome">
      <section className="check-heading">
        <p className="muted">{isBusy ? 'Comparing with the original…' : 'The comparison was stopped.'}</p>
        {!isBusy && (
          <button className="button small" onClick={resume}>
            Compare
          </button>
        )}
      </section>
    </div>
  );
}

/** The repaired copy against the original. It takes the place of the findings, and leaves the model in sight. */
export default function ReviewPane() {
  const review = useSession((state) => state.review);
  const codes = useSession((state) => state.result?.codes);
  const [wantsDiffs, setWantsDiffs] = useState(false);
  const changes = review?.changes.length ?? 0;
  const showsDiffs = wantsDiffs && changes > 0;
  return (
    <section className="review" aria-label="Review">
      <div className="review-heading">
        <button
          className="icon-button"
          aria-label="Back to the findings"
          title="Back to the findings"
          autoFocus
          onClick={() => showReview(false)}
        >
          <ArrowLeft />
        </button>
        <div className="levels" role="radiogroup" aria-label="Part of the review">
          {['Summary', changes > 0 ? `Changes (${count(changes)})` : 'Changes'].map((label, k) => (
            <label key={k}>
              <input
                type="radio"
                name="review"
                checked={showsDiffs === (k === 1)}
                disabled={k === 1 && changes === 0}
                onChange={() => setWantsDiffs(k === 1)}
              />
              {label}
            </label>
          ))}
        </div>
      </div>
      {!review || !codes ? (
        <Pending />
      ) : showsDiffs ? (
        <ChangeList review={review} />
      ) : (
        <Outcome review={review} codes={codes} />
      )}
    </section>
  );
}
