import { TINY_CHECK } from './tiny';

export const QUALITY_CHECKS = [TINY_CHECK];
