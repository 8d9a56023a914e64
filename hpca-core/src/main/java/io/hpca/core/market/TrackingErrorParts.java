package io.hpca.core.market;

/**
 * The three parts that add up to a squared model tracking error, each a squared return per period.
 * The symbols are those of {@link MarketModel}.
 *
 * @param drift (m + b·E[ΔY])², from the difference of the expected returns
 * @param exposure b²·Var[ΔY], from too much or too little exposure to the benchmark
 * @param residual c·Σw²σ²(1 − ρ²), from the holdings' own risk
 */
public record TrackingErrorParts(double drift, double exposure, double residual) {
  /** {@return the tracking error per period: the root of the parts' sum} */
  public double trackingError() {
    return Math.sqrt(drift + exposure + residual);
  }
}
