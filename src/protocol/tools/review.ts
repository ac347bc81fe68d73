import type { Quality } from '../../mesh/quality';
import type { Comparison, Subject } from '../../session/views/comparison/comparison';

export interface ReviewTool {
  compare(subject: Subject, quality: Quality): Promise<Comparison>;
}
