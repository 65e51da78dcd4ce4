export type Grade = 'good' | 'fair' | 'poor';

export function gradeOf(score: number): Grade {
  return score >= 80 ? 'good' : score >= 50 ? 'fair' : 'poor';
}
