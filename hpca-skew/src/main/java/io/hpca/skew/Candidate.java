package io.hpca.skew;

import io.hpca.core.market.AssetParameters;

/** An eligible asset, calibrated. Nearer comes first, and column order breaks ties. */
record Candidate(int column, double distance, AssetParameters parameters)
    implements Comparable<Candidate> {
  @Override
  public int compareTo(Candidate other) {
    int byDistance = Double.compare(distance, other.distance);
    return byDistance != 0 ? byDistance : Integer.compare(column, other.column);
  }
}
