package io.hpca.skew.kernel;

/** A sample's mean, and its standard deviation with the divisor n. */
public record Moments(double mean, double deviation) {
  public static Moments of(double[] sample) {
    double sum = 0;
    for (double value : sample) {
      sum += value - sample[0];
    }
    double mean = sample[0] + sum / sample.length;
    double squares = 0;
    for (double value : sample) {
      squares += (value - mean) * (value - mean);
    }
    return new Moments(mean, Math.sqrt(squares / sample.length));
  }

  /** A correlation from centred sums of products and squares, kept from rounding past ±1. */
  public static double correlation(double products, double squares, double otherSquares) {
    double correlation = products / Math.sqrt(squares * otherSquares);
    return correlation > 1 ? 1 : correlation < -1 ? -1 : correlation;
  }
}
