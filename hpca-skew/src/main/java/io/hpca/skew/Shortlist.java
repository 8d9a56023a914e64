package io.hpca.skew;

import java.util.Arrays;

/** The columns with the k smallest scores so far. Column order breaks ties. */
final class Shortlist {
  private final double[] scores;
  private final int[] columns;
  private int size;

  Shortlist(int k) {
    scores = new double[k];
    columns = new int[k];
  }

  /** The score above which a column cannot enter. */
  double limit() {
    return size < scores.length ? Double.POSITIVE_INFINITY : scores[size - 1];
  }

  /** Says whether the column entered, which a score of NaN never does. */
  boolean offer(int column, double score) {
    if (Double.isNaN(score) || (size == scores.length && !precedes(column, score, size - 1))) {
      return false;
    }
    size = Math.min(size + 1, scores.length);
    int place = size - 1;
    for (; place > 0 && precedes(column, score, place - 1); place--) {
      scores[place] = scores[place - 1];
      columns[place] = columns[place - 1];
    }
    scores[place] = score;
    columns[place] = column;
    return true;
  }

  private boolean precedes(int column, double score, int place) {
    return score < scores[place] || (score == scores[place] && column < columns[place]);
  }

  int[] columns() {
    return Arrays.copyOf(columns, size);
  }
}
